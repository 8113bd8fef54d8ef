"""One object of signals means the same to learning, to ranking and to the tool."""

import datetime

import numpy
import pandas
import pytest
from support import read_trec, tool

import preford
from preford import InvalidInputError, OnlineLearner, PrefordWarning

ITEMS, GOOD = "abcdef", "ab"
RUN = {f"q{query}": {item: float((place * 7 + query) % 6) for place, item in enumerate(ITEMS)} for query in range(30)}
QRELS = {query: list(GOOD) for query in RUN}
RANKINGS = {"one": RUN["q0"]}

# The signal's name, its cell for good and for bad items, and the same two as a file has them.
CELLS = {
    "bars": ("tags", "x|y", "z", "x|y", "z"),
    "tuples": ("tags", ("x", "y"), ("z",), "x|y", "z"),
    "arrays": ("tags", numpy.array(["x", "y"]), numpy.array(["z"]), "x|y", "z"),
    "sets": ("tags", {"x", "y"}, set(), "x|y", ""),
    "padding": ("brand", "x ", " y", "x", "y"),
    "integer ids": ("brand_id", 1, 2, "1", "2"),
    "integer ids with gaps": ("brand_id", 1, None, "1", ""),
    "named categories": ("shop", 1, 2, "1", "2"),
    "words as flags": ("in_stock", "yes", "no", "1", "0"),
    "flags": ("in_stock", True, False, "1", "0"),
    "texts as numbers": ("price", "1.5", "2", "1.5", "2"),
    "words as gaps": ("price", "1,5", "NA", "1.5", ""),
    "texts as dates": ("added", "2026-01-01", "2025/01/01", "2026-01-01", "2025-01-01"),
    "times": (
        "added",
        pandas.Timestamp("2026-01-01 00:00:00.000000001"),
        datetime.datetime(2025, 1, 1),
        "2026-01-01",
        "2025-01-01",
    ),
}


def signals_of(name, good, bad, as_frame=False):
    signals = {item: {name: good if item in GOOD else bad} for item in ITEMS}
    return pandas.DataFrame([{"item": item, **row} for item, row in signals.items()]) if as_frame else signals


def learn(signals):
    return preford.learn(
        {"one": RUN}, QRELS, signals=signals, categories=["shop"] if "shop" in str(signals) else None, folds=0
    ).model


@pytest.mark.parametrize("as_frame", [False, True], ids=["dict", "frame"])
@pytest.mark.parametrize("cells", CELLS.values(), ids=CELLS)
def test_rank_reads_the_signals_that_were_learned_as_the_tool_reads_a_file(cells, as_frame, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    name, good, bad, *written = cells
    signals = signals_of(name, good, bad, as_frame)
    model = learn(signals)
    model.save("model.json")
    signals_of(name, *written, as_frame=True).to_csv("signals.csv", index=False)
    (tmp_path / "one.run").write_text("".join(f"q0 Q0 {item} 1 {score} one\n" for item, score in RUN["q0"].items()))
    fused = read_trec(tool("fuse", "one.run", "--model", "model.json", "--signals", "signals.csv").stdout, 4)["q0"]

    # The tool counts ages from the start of the day.
    today = datetime.datetime.now(datetime.timezone.utc).replace(hour=0, minute=0, second=0, microsecond=0)
    assert dict(model.rank(RANKINGS, signals=signals, time=today)) == pytest.approx(fused, abs=1e-6)
    assert {hit.id for hit in model.rank(RANKINGS, 2, signals=signals)} == set(GOOD)
    assert model.check(RANKINGS, signals=signals) == []
    learner = OnlineLearner(model)
    for _ in range(2):
        impression = learner.rank(RANKINGS, explore=False, signals=signals)
        assert {hit.id for hit in impression.hits[:2]} == set(GOOD)
        learner.learn(impression, list(GOOD))


def test_a_learner_keeps_the_kind_that_a_signal_first_had():
    learner = OnlineLearner()
    for _ in range(50):
        learner.learn(learner.rank(RANKINGS, signals=signals_of("size", "10|11", "XL")), list(GOOD))
    hits = learner.rank(signals={"x": {"size": 10}, "y": {"size": 12}}, explore=False).hits
    assert hits[0].id == "x"
    assert hits[0].score > hits[1].score


def test_rank_takes_nested_signals_and_what_learning_left_out():
    signals = {
        item: {"shop": {"stars": 5 if item in GOOD else 1}, "about": "word " * 99, "vector": [0.5, 0.25]} for item in ITEMS
    }
    with pytest.warns(PrefordWarning, match="not used as signals"):
        model = preford.learn({"one": RUN}, QRELS, signals=signals, folds=0).model
    assert {hit.id for hit in model.rank(RANKINGS, 2, signals=signals)} == set(GOOD)


@pytest.mark.parametrize("cell", ["dear", "1,200", "2026-01-01"])
def test_a_cell_that_is_not_of_the_learned_kind_is_named(cell):
    with pytest.raises(InvalidInputError, match=f'signals.a.price is "{cell}".*The model learned it so'):
        learn(signals_of("price", 1, 2)).rank(RANKINGS, signals={"a": {"price": cell}})
