import html
import json
import re

import numpy
import pandas
import pytest
from support import QRELS, RUNS, SAMPLES, tool

import preford
from preford import InvalidInputError, PrefordWarning

DATA = SAMPLES / "data"
RUN_FRAME = pandas.DataFrame(
    [(name, query, item, score) for name, run in RUNS.items() for query, hits in run.items() for item, score in hits.items()],
    columns=["ranker", "qid", "docno", "score"],
)
QRELS_FRAME = pandas.DataFrame(
    [(query, item, grade) for query, grades in QRELS.items() for item, grade in grades.items()], columns=["qid", "docno", "label"]
)


def test_a_study_has_what_the_tool_prints(study):
    printed = json.loads(tool("learn", DATA / "runs", "--qrels", DATA / "qrels.txt", "--json").stdout)
    assert study.held_out == printed["heldOut"]
    assert study.gain.low == printed["againstRrf"]["learned"]["low"] > 0
    assert f"{study.held_out['learned']:.4f}" in repr(study)


@pytest.mark.parametrize(
    ("runs", "qrels"),
    [
        (RUNS, QRELS),
        (RUN_FRAME, QRELS_FRAME.set_index(["qid", "docno"])),
        ({name: rows.drop(columns="ranker") for name, rows in RUN_FRAME.groupby("ranker")}, QRELS),
        ({**RUNS, "title": DATA / "runs/title.run"}, str(DATA / "qrels.txt")),
        (sorted((DATA / "runs").iterdir()), QRELS),
    ],
    ids=["dicts", "one frame", "a frame each", "mixed", "files"],
)
def test_dicts_frames_and_paths_teach_the_same_model(study, runs, qrels):
    assert preford.learn(runs, qrels, folds=0).model.to_json() == study.model.to_json()


def test_any_text_serves_as_an_id_or_a_name():
    odd = {"a b": 3, 'c,"d"\ne': 2, " NA": 1, "ü": 0}
    result = preford.compare({"BAAI/bge.v1": {7: odd}, "-x": {7: list(odd)[::-1]}}, {"7": {" NA"}}, "mrr")
    assert result.metrics == {"BAAI/bge.v1": {"mrr": pytest.approx(1 / 3)}, "-x": {"mrr": 0.5}}


def test_keywords_become_flags():
    pairs = list(pandas.read_csv(DATA / "pairs.csv").itertuples(index=False, name=None))
    contexts = dict(pandas.read_csv(DATA / "contexts.csv").to_numpy())
    study = preford.learn(RUNS, pairs=pairs, contexts=contexts, learner="hedge", priors={"title": 2}, folds=2, report=False)
    assert (study.details["learner"], study.details["folds"], len(study.details["contexts"])) == ("hedge", 2, 2)
    assert study._repr_html_() is None


def test_a_log_is_replayed_with_signals():
    shop = SAMPLES / "shop"
    log, catalogue = shop / "log.csv", shop / "catalogue.csv"
    study = preford.learn(clicks=pandas.read_csv(log), signals=pandas.read_csv(catalogue), values={"purchased": 5})
    printed = tool("learn", "--clicks", log, "--signals", catalogue, "--values", "purchased=5", "--json").stdout
    assert study.held_out == json.loads(printed)["heldOut"]
    assert "logged" in repr(study)


def test_a_notebook_gets_the_page_of_the_study(study, tmp_path):
    study.save_report(tmp_path / "study.html")
    page = html.unescape(re.fullmatch(r'<iframe [^>]* srcdoc="([^"]*)"></iframe>', study._repr_html_())[1])
    assert page == (tmp_path / "study.html").read_text()
    assert "Learned fusion beats RRF" in page
    assert "<svg" in page


def test_evaluate_and_compare_agree_with_the_tool():
    printed = json.loads(tool("eval", DATA / "runs/title.run", "--qrels", DATA / "qrels.txt", "-m", "map", "--json").stdout)
    scores = preford.evaluate(RUNS["title"], QRELS, ["map"])
    assert scores == printed["metrics"]
    assert sum(query["map"] for query in scores.per_query.values()) / len(QRELS) == pytest.approx(scores["map"])

    result = preford.compare({"title": RUNS["title"], "keyword": RUNS["keyword"]}, QRELS, "map")
    assert result.metrics["title"] == scores
    assert re.fullmatch(r"keyword against title: \+0\.2666 .* map, significant", repr(result))


def test_rate_takes_pairs_frames_and_paths():
    path = SAMPLES / "votes/answers.csv"
    assert preford.rate(pandas.read_csv(path)).ratings == preford.rate(path).ratings
    assert preford.rate([("a", "b"), ("b", "c"), ("a", "c"), ("c", "b"), ("b", "c"), ("b", "a"), ("a", "b")]).order == list("abc")


def test_an_error_has_the_message_of_the_tool(tmp_path):
    (tmp_path / "bad.run").write_text("q Q0 a 1 NaN x\n")
    with pytest.raises(InvalidInputError) as raised:
        preford.evaluate(tmp_path / "bad.run", DATA / "qrels.txt")
    assert str(raised.value) == tool("eval", tmp_path / "bad.run", "--qrels", DATA / "qrels.txt").stderr.strip()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: preford.learn({"one": {"q": {"a": float("inf")}}}, QRELS), r"runs\['one'\]\['q'\]\['a'\] is inf"),
        (lambda: preford.learn({"one": {"q": {1.0: 1}}}, QRELS), "a string or an integer"),
        (lambda: preford.learn(RUNS["title"], QRELS), "Give a list of ids"),
        (lambda: preford.learn({"one": "missing.run"}, QRELS), "missing.run"),
        (lambda: preford.learn(RUNS), "--qrels"),
        (lambda: preford.learn(RUNS, QRELS, fold=3), "--fold"),
        (lambda: preford.learn(RUNS, QRELS, report="page.html"), "save_report"),
        (lambda: preford.learn(RUNS, QRELS, output="model.json"), "sets output itself"),
        (lambda: preford.evaluate(RUNS["title"], QRELS, per_query=True), "sets per_query itself"),
        (lambda: preford.learn(RUNS, QRELS, signals={"a ": {"price": 1}}), "without spaces around it"),
        (lambda: preford.learn(RUNS, QRELS, contexts={" q": "x"}), "without spaces around it"),
        (lambda: preford.evaluate(RUNS, QRELS), "call compare"),
        (lambda: preford.rate(["a"]), r"comparisons\[0\] is 'a'"),
    ],
)
def test_bad_input_is_refused_by_name(call, message):
    with pytest.raises(InvalidInputError, match=message):
        call()


def test_a_warning_of_the_tool_points_at_the_caller():
    with pytest.warns(PrefordWarning, match="unknown-query") as caught:
        preford.evaluate(RUNS["title"], {**QRELS, "unknown-query": ["a"]})
    assert caught[0].filename == __file__


def test_numpy_scalars_serve_as_flags():
    model = preford.learn(RUNS, QRELS, calibrate=numpy.True_, remember=numpy.False_, folds=numpy.int64(2), report=False).model
    assert model.is_calibrated


def test_frames_keep_the_spaces_around_ids_as_dicts_do():
    run = pandas.DataFrame({"qid": " q", "docno": ["a", "a "], "score": [2, 1]})
    qrels = pandas.DataFrame({"qid": [" q"], "docno": ["a "], "label": [1]}).set_index(["qid", "docno"])
    assert preford.evaluate(run, {" q": ["a "]}, "mrr") == preford.evaluate({" q": ["a", "a "]}, qrels, "mrr") == {"mrr": 0.5}
