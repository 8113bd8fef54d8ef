"""Runs each page's Python blocks in order, beside a copy of the samples. A text block that comes next must have been printed."""

import re
import shutil

import pytest
from langchain_core.documents import Document
from langchain_core.runnables import RunnableLambda
from support import QRELS, ROOT, RUNS, SAMPLES
from test_ensembles import Nodes

PAGES = [
    page for page in [ROOT / "README.md", ROOT / "python/README.md", *ROOT.glob("docs/*.md")] if "```python" in page.read_text()
]


def readers_own():
    """What the pages take the reader to have."""

    def search(ranker):
        return lambda text: list(RUNS[ranker].get(text, RUNS[ranker]["q001"]).items())

    def chain(ranker):
        return RunnableLambda(lambda text: [Document(item) for item, _ in search(ranker)(text)])

    return {
        "runs": RUNS,
        "qrels": QRELS,
        "queries": list(QRELS),
        "text_of": str,
        "grade": lambda query, item: QRELS[query.text].get(item.text, 0),
        "keyword_search": search("keyword"),
        "vector_search": search("vector"),
        "keyword_chain": chain("keyword"),
        "vector_chain": chain("vector"),
        "keyword_nodes": Nodes(RUNS["keyword"]),
        "vector_nodes": Nodes(RUNS["vector"]),
    }


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_code_runs_and_prints_what_the_page_shows(page, tmp_path, monkeypatch, capsys):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    names, printed = readers_own(), None
    for language, text in re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.S | re.M):
        if language == "text" and printed is not None:
            assert text in printed
        printed = None
        if language == "python":
            exec(text, names)
            printed = capsys.readouterr().out
