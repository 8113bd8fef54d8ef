import os
import signal
import threading
import time
from pathlib import Path

import pandas
import pytest
from support import PATIENCE, QRELS, RUNS, grade, output_of, python

import preford
from preford import InvalidInputError, PrefordWarning

RETRIEVERS = {name: run.__getitem__ for name, run in RUNS.items()}


def test_a_function_grades_with_the_texts_and_within_the_budget(tmp_path):
    asked = []

    def careful(query, item):
        asked.append((query, item))
        return QRELS[query.id].get(item.id, 0)

    documents = {item: {"title": "T", "text": f"On {item}"} for run in RUNS.values() for hits in run.values() for item in hits}
    queries = {query: f'What is "{query}",\nreally?' for query in QRELS}
    grades = preford.judge(RUNS, careful, queries=queries, documents=documents, sample=4, per_query=5)

    assert len(asked) == grades.details["asked"] == 20
    for query, item in asked:
        assert (query.text.split(), item.title, item.text) == (queries[query.id].split(), "T", f"On {item.id}")
        assert grades[query.id][item.id] == QRELS[query.id].get(item.id, 0)
    grades.save(tmp_path / "judged.qrels")
    assert (tmp_path / "judged.qrels").read_text().count(" program:careful ") == 20


def test_concurrent_calls_overlap_and_keep_their_answers():
    together = threading.Barrier(2, timeout=PATIENCE)
    turns = iter([True, True])

    def meeting(query, item):
        if next(turns, False):
            together.wait()
        return grade(query, item)

    assert preford.judge(RUNS, meeting, sample=6, per_query=8, concurrency=4) == preford.judge(RUNS, grade, sample=6, per_query=8)


@pytest.mark.parametrize("concurrency", [1, 3])
def test_the_exception_of_a_judge_comes_out_as_itself(concurrency):
    with pytest.raises(ZeroDivisionError):
        preford.judge(RUNS, lambda query, item: 1 / 0, concurrency=concurrency)


def test_an_answer_that_is_no_grade_is_refused_and_none_is_missing():
    with pytest.raises(InvalidInputError, match=r"The judge's grade of .* is 'good'"):
        preford.judge(RUNS, lambda query, item: "good")
    with pytest.warns(PrefordWarning):
        grades = preford.judge(RUNS, lambda query, item: None if item.id.endswith("2") else 1, sample=9, per_query=9)
    assert grades.details["missing"] > 0
    assert not [row for row in grades.rows() if row["item"].endswith("2")]


def test_a_journal_keeps_the_answers_of_a_run_that_failed(tmp_path):
    answers = iter(range(10))

    def tiring(query, item):
        return next(answers) % 2

    with pytest.raises(StopIteration):
        preford.judge(RUNS, tiring, sample=3, per_query=6, journal=tmp_path / "journal")
    answers = iter(range(100))
    assert preford.judge(RUNS, tiring, sample=3, per_query=6, journal=tmp_path / "journal").details["reused"] >= 9
    with pytest.raises(InvalidInputError, match="Give judge_name"):
        preford.judge(RUNS, lambda query, item: 1, journal=tmp_path / "journal")


def test_sort_finds_the_best_of_a_list():
    words = ["fig", "a longer name, with a comma", "plum", "apricot", "banana", "no"]
    result = preford.sort(words, lambda query, left, right: max(left, right, key=lambda item: len(item.text)), top=3)
    assert result.order[:3] == [words[1], "apricot", "banana"]
    assert sorted(result.order) == sorted(words)
    assert len(result.pairs) == result.details["asked"]


def test_the_pairs_of_a_sorted_run_can_be_learned_from():
    def pick(query, left, right):
        difference = grade(query, left) - grade(query, right)
        return "left" if difference > 0 else "right" if difference < 0 else "tie"

    result = preford.sort(RUNS["title"], pick, top=3, budget=15)
    assert preford.evaluate(result.orders, QRELS)["ndcg@10"] > preford.evaluate(RUNS["title"], QRELS)["ndcg@10"]
    assert preford.learn(RUNS, pairs=result.pairs, report=False).gain.difference > 0


def test_one_call_goes_from_retrievers_to_a_better_one():
    study = preford.learn_from_retrievers(RETRIEVERS, list(QRELS), grade, documents=str.upper, per_query=15, folds=3)
    assert study.details["judgedBy"]
    assert max(map(len, study.judgments.values())) == 15

    learned, rrf = (
        preford.collect({"x": model.retriever(RETRIEVERS)}, QRELS.keys())["x"] for model in (study.model, preford.Model.rrf())
    )
    assert preford.compare({"rrf": rrf, "learned": learned}, QRELS).contrasts[0]["low"] > 0


def test_queries_may_be_plain_texts_of_any_kind():
    texts = ["two  words", '# what, "quoted"?', "a second\nline", "naïve 😀"]
    seen = set()

    def noting(query, item):
        seen.add(query.text)
        return int(item.id == "a")

    retrievers = {"good": lambda text: ["a", "b", "c"], "bad": lambda text: ["c", "a", "b"]}
    study = preford.learn_from_retrievers(retrievers, texts, noting, folds=0)
    assert seen == set(study.judgments) == set(preford.collect(retrievers, texts)["good"]) == set(texts)


def test_the_grades_survive_a_failure_to_learn():
    with pytest.raises(InvalidInputError, match=r"missing\.csv") as raised:
        preford.learn_from_retrievers(RETRIEVERS, ["q001", "q002"], grade, signals="missing.csv")
    assert set(raised.value.judgments) == {"q001", "q002"}


def test_the_grades_survive_an_exception_of_any_kind():
    # These tests make a warning an exception.
    with pytest.raises(PrefordWarning) as raised:
        preford.learn_from_retrievers(RETRIEVERS, ["q001", "q002"], grade, signals={"other": {"price": 1}}, folds=0)
    assert set(raised.value.judgments) == {"q001", "q002"}


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ({"dry_run": True}, "dry_run"),
        ({"per_qeury": 2}, "--per-qeury"),
        ({"learner": "none"}, "--learner"),
        ({"metric": "best"}, "best"),
        ({"folds": 0, "all": True}, "--folds 0"),
        ({"output": "model.json"}, "output"),
        ({"qrels": QRELS}, "qrels"),
        ({"report": "page.html"}, "save_report"),
    ],
)
def test_the_keywords_of_learning_are_checked_before_anyone_is_asked(flags, message):
    with pytest.raises(InvalidInputError, match=message):
        preford.learn_from_retrievers({"one": pytest.fail}, ["q001"], pytest.fail, **flags)


def test_checking_the_keywords_refuses_no_good_one_and_uses_up_no_iterator():
    flags = {"depth": {"title": 5}, "lower_is_better": iter(["title"]), "worth": True, "cost": {"title": 1}, "folds": 2}
    contexts = dict.fromkeys(list(QRELS)[:20], "all")
    retrievers = {**RETRIEVERS, "title": lambda query: {item: -score for item, score in RUNS["title"][query].items()}}
    study = preford.learn_from_retrievers(retrievers, list(contexts), grade, contexts=contexts, **flags)
    assert study.details["worth"]
    assert [hit.id for hit in study.model.rank({"title": {"near": -9, "far": -1}})] == ["near", "far"]


@pytest.mark.parametrize(
    "documents",
    [
        {"a": "Text", "b": ""},
        {"a": "Text", "b": None},
        {"a": "Text", "b": {"title": "", "text": None}},
        pandas.DataFrame({"id": ["a", "b"], "text": ["Text", None], "url": "here"}),
    ],
)
def test_an_empty_document_gives_a_warning_as_a_missing_one_does(documents):
    with pytest.warns(PrefordWarning, match="text"):
        grades = preford.judge({"one": {"q": ["a", "b"]}}, lambda query, item: int(item.id == "a"), documents=documents)
    assert grades == {"q": {"a": 1, "b": 0}}


def test_a_query_keeps_its_text_whatever_its_line_breaks_and_up_to_the_limit(tmp_path):
    seen = set()

    def noting(query, item):
        seen.add(query.text)
        return int(item.id == "a")

    retrievers = {"good": lambda text: ["a", "b", "c"], "bad": lambda text: ["c", "a", "b"]}
    study = preford.learn_from_retrievers(retrievers, ["one\r\ntwo", "three\rfour", "x" * 2000], noting, folds=0)
    assert seen == {"one\ntwo", "three\nfour", "x" * 2000}
    with pytest.raises(InvalidInputError, match=r"The query 'xx.* has 2,001 characters"):
        preford.learn_from_retrievers(retrievers, ["x" * 2001], noting)
    study.judgments.save(tmp_path / "judged.txt", to="jsonl")
    assert (tmp_path / "judged.txt").read_text().count("\n") == 9


def test_a_judge_may_fork_a_worker_that_stays():
    script = """
        import multiprocessing, preford
        from concurrent.futures import ProcessPoolExecutor

        def pool():
            return ProcessPoolExecutor(1, multiprocessing.get_context("fork"))

        with pool() as one, pool() as other:
            print(preford.judge({"a": {"q": ["x", "yy"]}}, lambda query, item: one.submit(len, item.id).result()))
            print(preford.sort(["x", "y"], lambda query, left, right: other.submit(max, left, right, key=str).result()).order)
    """
    assert output_of(python(script)) == "{'q': {'x': 1, 'yy': 2}}\n['y', 'x']\n"


WAITS = {
    "in the judge": "preford.judge(RUNS, lambda query, item: (print('working', flush=True), time.sleep(600)))",
    "in the program": "os.mkfifo('runs'); threading.Thread(target=feed, daemon=True).start(); preford.learn('runs', QRELS)",
}


def waiting_in(call, folder, scratch):
    """A Python that is inside the call, and keeps its temporary files in `scratch`."""
    scratch.mkdir()
    script = f"""
        import os, signal, threading, time
        from support import QRELS, RUNS
        import preford

        def feed():
            with open("runs", "w"):
                print("working", flush=True)
                time.sleep(600)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            {call}
        except KeyboardInterrupt:
            print("stopped", preford.evaluate(RUNS["title"], QRELS)["map"] > 0)
    """
    process = python(script, cwd=folder, env={**os.environ, "TMPDIR": str(scratch)}, start_new_session=True)
    assert process.stdout.readline() == "working\n"
    assert processes_naming(scratch)
    return process


@pytest.mark.parametrize("call", WAITS.values(), ids=WAITS)
def test_ctrl_c_stops_the_work_and_leaves_no_process_or_file(call, tmp_path):
    scratch = tmp_path / "scratch"
    process = waiting_in(call, tmp_path, scratch)

    os.killpg(process.pid, signal.SIGINT)

    assert output_of(process) == "stopped True\n"
    assert not processes_naming(scratch)
    assert not list(scratch.iterdir())


@pytest.mark.parametrize("call", WAITS.values(), ids=WAITS)
@pytest.mark.parametrize(("send", "number"), [(os.killpg, signal.SIGTERM), (os.kill, signal.SIGKILL)], ids=["TERM", "KILL"])
def test_the_death_of_python_leaves_no_process_or_file(call, send, number, tmp_path):
    scratch = tmp_path / "scratch"
    with waiting_in(call, tmp_path, scratch) as process:
        send(process.pid, number)

    end = time.monotonic() + PATIENCE
    while (processes_naming(scratch) or list(scratch.iterdir())) and time.monotonic() < end:
        time.sleep(0.1)
    assert not processes_naming(scratch)
    assert not list(scratch.iterdir())


def processes_naming(folder):
    def command(path):
        try:
            return path.read_bytes()
        except OSError:
            return b""

    return [path for path in Path("/proc").glob("[0-9]*/cmdline") if bytes(folder) in command(path)]
