import datetime
import json
import os
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy
import pandas
import pytest
from support import QRELS, ROOT, RUNS, SAMPLES, rankings, read_trec, tool

import preford
from preford import InvalidInputError, Model

PAIRS = [("a", 3.0), ("b", 2.0), ("c", 0.5)]


def ids(hits):
    return [hit.id for hit in hits]


def assert_ranks_like_the_tool(model, given, *flags):
    fused = read_trec(tool("fuse", *flags).stdout, 4)
    assert len(fused) == len(QRELS)
    for query, scores in fused.items():
        hits = model.rank(given(query))
        assert ids(hits) == list(scores)
        assert dict(hits) == pytest.approx(scores, abs=1e-5)


def test_a_learned_model_ranks_every_query_as_the_tool_does(study, tmp_path):
    study.model.save(tmp_path / "model.json")
    model = Model.load(tmp_path / "model.json")
    assert_ranks_like_the_tool(model, rankings, SAMPLES / "data/runs", "--model", tmp_path / "model.json")


@pytest.mark.parametrize(
    ("model", "flags"),
    [
        (Model.rrf({"title": 0.5}, k=10), ["--weights", "title=0.5", "--k", "10"]),
        (Model.named("combmnz", norm="z-score"), ["--method", "combmnz", "--norm", "z-score"]),
    ],
)
def test_a_formula_ranks_every_query_as_the_tool_does(model, flags):
    assert_ranks_like_the_tool(model, rankings, SAMPLES / "data/runs", *flags)


def test_a_model_learned_from_lists_without_scores_ranks_them_as_in_training():
    lists = {ranker: {query: list(hits) for query, hits in run.items()} for ranker, run in RUNS.items()}
    model = preford.learn(lists, QRELS, folds=0).model
    given = {ranker: run["q001"] for ranker, run in lists.items()}
    as_the_tool_reads_them = {ranker: {item: -rank for rank, item in enumerate(hits, 1)} for ranker, hits in given.items()}
    assert dict(model.rank(given)) == pytest.approx(dict(model.rank(as_the_tool_reads_them)))


@pytest.mark.parametrize(
    "ranking",
    [
        PAIRS[::-1],
        dict(PAIRS),
        [list(pair) for pair in PAIRS],
        iter(PAIRS),
        pandas.Series(dict(PAIRS)),
        [(numpy.str_(item), numpy.float32(score)) for item, score in PAIRS],
    ],
)
def test_every_shape_of_ranking_gives_the_same_hits(ranking):
    model = Model.named("combsum")
    assert model.rank({"one": ranking, "two": {"c": 1, "d": 0}}) == model.rank({"one": PAIRS, "two": {"c": 1, "d": 0}})


def test_ids_come_back_as_they_were_given():
    hits = Model.rrf().rank({"one": numpy.array([7, 8]), "two": ["7", "naïve\0😀"], "none": []})
    assert ids(hits)[0] == 7
    assert set(ids(hits)[1:]) == {8, "naïve\0😀"}
    assert hits[0].probability is None


def test_distances_top_and_rules_change_the_order():
    model = Model.rrf()
    assert ids(model.rank({"one": PAIRS}, top=2, lower_is_better="one")) == ["c", "b"]
    assert ids(model.rank({"one": PAIRS}, pin=["c"], bury=["a"], user=None)) == ["c", "b", "a"]
    assert model.rank({"one": PAIRS}, top=0) == model.rank({}) == []


def test_signals_rank_alone_from_dicts_and_frames():
    prices = {f"i{number}": {"price": float(number), "added": datetime.date(2020, 1, 1 + number % 3)} for number in range(20)}
    rows = [{"query": query, "item": item, **row} for query in "pqrstu" for item, row in prices.items()]
    cheap = {query: {item: int(row["price"] < 4) for item, row in prices.items()} for query in "pqrstu"}
    model = preford.learn(qrels=cheap, signals=rows, folds=0).model

    given = {"dear": {"price": 19}, "cheap": {"price": numpy.float32(1)}, "unknown": {"price": float("nan")}}
    order = ids(model.rank(signals=given))
    assert order.index("cheap") < order.index("dear")
    assert ids(model.rank(signals=pandas.DataFrame([{"item": item, **row} for item, row in given.items()]))) == order


def test_an_explanation_has_the_hits_of_rank_and_shares_that_sum_to_their_scores(study):
    explained = study.model.explain(rankings("q001"), top=5)
    assert [(hit.id, hit.score) for hit in explained] == study.model.rank(rankings("q001"), top=5)
    for hit in explained:
        assert sum(hit.shares.values()) == pytest.approx(hit.score)
        assert hit.ranks == {name: list(hits).index(hit.id) + 1 for name, hits in rankings("q001").items() if hit.id in hits}


def test_check_names_a_ranker_that_the_model_does_not_know(study):
    assert any("bm25" in warning for warning in study.model.check({**rankings("q001"), "bm25": ["a"]}))


@pytest.mark.parametrize(
    ("given", "options", "message"),
    [
        ({"one": [("a", float("nan"))]}, {}, "one.*NaN"),
        ({"one": [("a", 1), "b"]}, {}, r"rankings\['one'\]\[1\] is 'b'"),
        ({"one": [("a", "high")]}, {}, "Give a number"),
        ({"one": [("a", 1, 2)]}, {}, r"\(id, score\)"),
        ({"one": [1.5]}, {}, "a string or an integer"),
        ({"one": ["\ud800"]}, {}, "a string or an integer"),
        ({"one": "abc"}, {}, "Give a list"),
        ({"one": {"a", "b"}}, {}, "Give a list"),
        ({"one": None}, {}, "Give a list"),
        ({"one": 5}, {}, "Give a list"),
        ({"one": pandas.DataFrame({"id": [7]})}, {}, "Give a list"),
        ({"": ["a"]}, {}, "name is empty"),
        ({"one": ["a"]}, {"top": 2.5}, "top is 2.5"),
        ({"one": ["a"]}, {"lower_is_better": True}, "Give the names of the rankers"),
        ({"one": ["a"]}, {"signals": {"a": {"brand": "\ud800"}}}, "half of a surrogate pair"),
        ({"one": ["a"]}, {"signals": pandas.DataFrame({"item": ["a", "a"], "price": [1, 2]})}, "two rows"),
        ({1: ["a"]}, {}, "name is 1"),
        ([["a"]], {}, "Give a dict"),
        ({"one": ["a"]}, {"top": -1}, "top is -1"),
        ({"one": ["a"]}, {"pin": "a"}, "Give a list of ids"),
        ({"one": ["a"]}, {"context": 3}, "context is of the wrong type"),
        ({"one": ["a"]}, {"pins": ["a"]}, "there is no pins"),
        ({"one": ["a"]}, {"lower_is_better": ["two"]}, "'two', but the rankers are 'one'"),
        ({"one": ["a"]}, {"signals": {"a": {"price": 1}, "b": {"price": "dear"}}}, "signals.b.price"),
    ],
)
def test_bad_input_says_where_it_is(given, options, message):
    with pytest.raises(InvalidInputError, match=message):
        Model.rrf().rank(given, **options)


def test_a_file_that_is_no_model_is_named(tmp_path):
    (tmp_path / "model.json").write_text("{}")
    with pytest.raises(InvalidInputError, match=r"model\.json"):
        Model.load(tmp_path / "model.json")


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/Preford.Tests/Fixtures/model-*/*.json")), ids=lambda path: path.name)
def test_every_stored_model_loads_and_pickles(path):
    model = pickle.loads(pickle.dumps(Model.load(path)))
    assert json.loads(model.to_json())["kind"] == json.loads(path.read_text())["kind"]


def test_threads_share_a_model(study):
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda query: study.model.rank(rankings(query)), QRELS))
    assert together == [study.model.rank(rankings(query)) for query in QRELS]


def test_ranking_keeps_no_reference_to_its_input():
    item, model = "".join(["own", "string"]), Model.rrf()
    before = sys.getrefcount(item)
    for _ in range(100):
        model.rank({"one": [item], "two": {item: 1}, "three": [[item, 2]]})
        model.explain({"one": [item]})
        with pytest.raises(InvalidInputError):
            model.rank({"one": [item], "two": [None]})
    assert sys.getrefcount(item) == before


HITS = pandas.DataFrame({"id": [501, 17, 903], "score": [0.9, 0.5, 0.7], "rank": [1, 3, 2]})


@pytest.mark.parametrize("series", [HITS["id"], HITS.sort_values("rank")["id"], HITS["score"], HITS.set_index("rank")["id"]])
@pytest.mark.parametrize(
    "call",
    [
        lambda series: Model.rrf().rank({"one": series}),
        lambda series: Model.rrf().rank({"one": series}, budget=1, costs=len),
        lambda series: preford.evaluate({"q": series}, {"q": [501]}),
        lambda series: preford.evaluate({"q": [501]}, {"q": series}),
        lambda series: preford.collect({"one": lambda text: series}, ["q"]),
        lambda series: (learner := preford.OnlineLearner()).learn(learner.rank({"one": [501]}), values=series),
    ],
)
def test_a_series_whose_index_may_be_row_numbers_is_refused(call, series):
    with pytest.raises(InvalidInputError, match=r"\.tolist\(\).*\.to_dict\(\)"):
        call(series)


def test_a_series_of_scores_under_a_named_index_is_a_ranking():
    assert ids(Model.rrf().rank({"one": HITS.set_index("id")["score"], "none": HITS["id"][:0]})) == [501, 903, 17]


def test_saving_to_a_pipe_writes_into_it(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)) as reader:
        Model.rrf().save(pipe)
        assert reader.read() == Model.rrf().to_json()
    assert pipe.is_fifo()
