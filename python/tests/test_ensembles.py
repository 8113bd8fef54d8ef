"""The retrievers for LangChain and LlamaIndex, on those libraries' own stores and classes."""

import asyncio

import pytest
from langchain_core.callbacks import BaseCallbackHandler
from langchain_core.documents import Document
from langchain_core.embeddings import DeterministicFakeEmbedding
from langchain_core.runnables import RunnableLambda
from langchain_core.vectorstores import InMemoryVectorStore
from llama_index.core.llms import MockLLM
from llama_index.core.query_engine import RetrieverQueryEngine
from llama_index.core.retrievers import BaseRetriever, QueryFusionRetriever
from llama_index.core.schema import NodeWithScore, TextNode
from support import QRELS, RUNS

import preford
from preford import langchain, llama_index


class Nodes(BaseRetriever):
    def __init__(self, run):
        super().__init__()
        self.run = run

    def _retrieve(self, query_bundle):
        hits = self.run[query_bundle.query_str].items()
        return [NodeWithScore(node=TextNode(text=item), score=score) for item, score in hits]


def documents(run):
    return RunnableLambda(lambda query: [Document(item, metadata={"id": item, "score": s}) for item, s in run[query].items()])


def by_text(query, item):
    return QRELS[query.text].get(item.text, 0)


def ndcg(retrieve):
    return preford.evaluate({query: retrieve(query) for query in QRELS}, QRELS)["ndcg@10"]


def test_langchain_fuses_vector_stores_in_a_chain_and_reports_each_call():
    class Counter(BaseCallbackHandler):
        calls = 0

        def on_retriever_start(self, *args, **kwargs):
            self.calls += 1

    texts = [f"Page {number}.\nIts text." for number in range(12)]
    stores = [InMemoryVectorStore.from_texts(texts, DeterministicFakeEmbedding(size=size)) for size in (8, 16)]
    retriever = langchain.PrefordRetriever(retrievers=[store.as_retriever() for store in stores], weights=[0.7, 0.3], top=3)
    chain, counter = retriever | (lambda found: [document.page_content for document in found]), Counter()

    found = chain.invoke(texts[5], {"callbacks": [counter]})

    assert (found[0], len(set(found)), counter.calls) == (texts[5], 3, 3)
    assert asyncio.run(chain.ainvoke(texts[5])) == found


def test_langchain_without_a_model_is_weighted_rrf():
    weights = [0.5, 0.13, 0.37]
    retriever = langchain.PrefordRetriever(retrievers=list(map(documents, RUNS.values())), weights=weights, c=10, id_key="id")
    expected = preford.Model.rrf(dict(zip(RUNS, weights, strict=True)), k=10)
    for query in list(QRELS)[:10]:
        hits = expected.rank({name: run[query] for name, run in RUNS.items()})
        found = [item for run in RUNS.values() for item in run[query]]
        hits.sort(key=lambda hit: (-hit.score, found.index(hit.id)))
        assert [document.page_content for document in retriever.invoke(query)] == [hit.id for hit in hits]


def test_langchain_learns_to_beat_rrf():
    retriever = langchain.PrefordRetriever(retrievers={name: documents(run) for name, run in RUNS.items()}, score_key="score")

    def retrieve(query):
        return [document.page_content for document in retriever.invoke(query)]

    before = ndcg(retrieve)
    retriever.learn(list(QRELS), by_text, per_query=15, report=False)
    assert ndcg(retrieve) > before + 0.03


def test_langchain_fills_a_budget_by_the_documents_own_lengths():
    found = RunnableLambda(lambda query: [Document("one"), Document("three"), Document("four")])
    options = {"budget": 9, "costs": lambda document: len(document.page_content)}
    assert langchain.PrefordRetriever(retrievers=[found], options=options).invoke("q") == [Document("one"), Document("three")]


def test_langchain_refuses_weights_and_ids_that_do_not_fit():
    with pytest.raises(ValueError, match="2 weights for 1 retrievers"):
        langchain.PrefordRetriever(retrievers=[documents(RUNS["title"])], weights=[1, 2])
    with pytest.raises(preford.InvalidInputError, match="has no 'sku'"):
        langchain.PrefordRetriever(retrievers=[documents(RUNS["title"])], id_key="sku").invoke("q001")


def test_llama_index_orders_as_its_own_reciprocal_rank_fusion_does():
    retrievers = list(map(Nodes, RUNS.values()))
    theirs = QueryFusionRetriever(
        retrievers, MockLLM(), mode="reciprocal_rerank", similarity_top_k=99, num_queries=1, use_async=False
    )
    # LlamaIndex counts ranks from 0, so its k of 60 is 59 here.
    ours = llama_index.PrefordRetriever(retrievers, preford.Model.rrf(k=59), similarity_top_k=99)
    without_ties = [query for query in QRELS if all(len(set(run[query].values())) == len(run[query]) for run in RUNS.values())]
    assert len(without_ties) > 50
    for query in without_ties:
        scores = {found.text: found.score for found in theirs.retrieve(query)}
        assert [scores[found.text] for found in ours.retrieve(query)] == pytest.approx(list(scores.values()))


def test_llama_index_learns_to_beat_rrf_and_serves_a_query_engine():
    retriever = llama_index.PrefordRetriever({name: Nodes(run) for name, run in RUNS.items()}, similarity_top_k=10)

    def retrieve(query):
        return [found.text for found in retriever.retrieve(query)]

    before = ndcg(retrieve)
    retriever.learn(list(QRELS), by_text, per_query=15, report=False)
    assert ndcg(retrieve) > before + 0.03
    assert [found.text for found in asyncio.run(retriever.aretrieve("q001"))] == retrieve("q001")
    engine = RetrieverQueryEngine.from_args(retriever, llm=MockLLM())
    assert [found.text for found in engine.query("q001").source_nodes] == retrieve("q001")


@pytest.mark.parametrize("top", [2, None])
@pytest.mark.parametrize("weights", [None, [0.8, 0.2]])
def test_llama_index_without_a_model_has_the_hits_and_scores_of_reciprocal_rerank(top, weights):
    retrievers = [Nodes(RUNS["keyword"]), Nodes({**RUNS["title"], "q001": {}})]
    given = {"mode": "reciprocal_rerank", "num_queries": 1}
    theirs = QueryFusionRetriever(retrievers, MockLLM(), similarity_top_k=top or 999, use_async=False, **given)
    ours = llama_index.PrefordRetriever(retrievers, similarity_top_k=top, retriever_weights=weights, **given)
    pairs = [[{found.text: found.score for found in one.retrieve(query)} for one in (ours, theirs)] for query in QRELS]
    # LlamaIndex ignores weights in this mode.
    assert all(list(mine) == list(other) and mine == pytest.approx(other) for mine, other in pairs) == (weights is None)


@pytest.mark.parametrize(("name", "value"), [("mode", "simple"), ("num_queries", 4)])
def test_llama_index_refuses_what_it_does_not_stand_in_for(name, value):
    with pytest.raises(preford.InvalidInputError, match=name):
        llama_index.PrefordRetriever([Nodes(RUNS["title"])], **{name: value})


@pytest.mark.parametrize("top", [1, 3, None])
def test_langchain_takes_strings_and_puts_first_the_tied_document_that_was_found_first(top):
    retrievers = [RunnableLambda(lambda query, texts=texts: list(texts)) for texts in ("abcde", "bafgh")]
    found = langchain.PrefordRetriever(retrievers=retrievers, top=top).invoke("q")
    assert found == [Document(text) for text in "abcfdgeh"[:top]]


def test_langchain_passes_its_config_on():
    def of_user(query, config):
        return [config["configurable"]["user"], "other"]

    retriever, config = langchain.PrefordRetriever(retrievers=[RunnableLambda(of_user)], top=1), {"configurable": {"user": "ann"}}
    assert retriever.invoke("q", config) == asyncio.run(retriever.ainvoke("q", config)) == [Document("ann")]
    assert retriever.with_config(config).invoke("q", k=2) == retriever.batch(["q"], config)[0] == [Document("ann")]
    assert retriever.learn(["p", "q"], lambda query, item: int(item.text == "ann"), config=config, folds=0).judgments
