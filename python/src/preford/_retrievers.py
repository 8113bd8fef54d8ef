"""From retriever functions to a study."""

from __future__ import annotations

import dataclasses
import os
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from ._commands import learn
from ._errors import InvalidInputError
from ._files import Documents
from ._judging import Grader
from ._judging import judge as ask
from ._model import Retriever
from ._program import Flag
from ._results import Study
from ._values import Ranking, bad_value, id_text, split_ranking

# Both commands read the runs. Every other flag belongs to one of them.
_OF_BOTH = {"depth", "ignore_identical_ids", "lower_is_better"}
_OF_JUDGE = {
    *("command", "concurrency", "criterion", "journal", "judge_name", "llm", "llm_model", "max_chars", "max_grade"),
    *("per_query", "person", "port", "prompt", "sample", "seed", "timeout"),
}


def collect(retrievers: Mapping[str, Retriever], queries: Mapping[Any, str] | Iterable[str]) -> dict[str, dict[str, Ranking]]:
    """Asks each retriever each query, and returns the runs. A query without an id is its own."""
    if not isinstance(retrievers, Mapping) or not all(map(callable, retrievers.values())):
        raise bad_value("retrievers", retrievers, "Give a dict with each retriever's function under its name.")
    runs: dict[str, dict[str, Ranking]] = {name: {} for name in retrievers}
    for query, text in _texts(queries).items():
        for name, retrieve in retrievers.items():
            items, scores = split_ranking(retrieve(text), f"What {name!r} returned for {text!r}")
            runs[name][query] = items if scores is None else list(zip(items, scores, strict=True))
    return runs


def learn_from_retrievers(
    retrievers: Mapping[str, Retriever],
    queries: Mapping[Any, str] | Iterable[str],
    judge: Grader | None = None,
    *,
    documents: Documents | Callable[[Any], str | None] | None = None,
    **flags: Flag,
) -> Study:
    """Asks the retrievers, has a judge grade the hits that teach most, and learns a fusion from those grades.

    `documents` gives the judge the items' texts, and may be a function of an id. Further keywords go to `judge` or `learn`.
    """
    if judge is None and not any(flags.get(name) for name in ("llm", "command", "person")):
        raise InvalidInputError("There is no judge. Give a function, llm and llm_model, command, or person=True.")
    texts = _texts(queries)
    given = {name: list(value) if isinstance(value, Iterator) else value for name, value in flags.items()}
    of_judge: dict[str, Any] = {name: value for name, value in given.items() if name in _OF_JUDGE | _OF_BOTH}
    of_learn: dict[str, Any] = {name: value for name, value in given.items() if name not in _OF_JUDGE}
    _check(of_learn)

    runs = collect(retrievers, texts)
    found = dict.fromkeys(item for run in runs.values() for hits in run.values() for item in split_ranking(hits, "")[0])
    if callable(documents):
        documents = {item: documents(item) for item in found}
    elif isinstance(documents, Mapping):
        wanted = {id_text(item, "the hits") for item in found}
        documents = {item: text for item, text in documents.items() if str(item) in wanted}

    judgments = ask(runs, judge, queries=texts, documents=documents, **of_judge)
    try:
        return dataclasses.replace(learn(runs, judgments, **of_learn), judgments=judgments)
    except BaseException as fault:
        # The grades may have been paid for.
        vars(fault)["judgments"] = judgments
        raise


def _check(of_learn: Mapping[str, Any]) -> None:
    """Has `learn` check its keywords before anyone is asked. It does that first, and then stops at judgments that are missing."""
    for name in ("runs", "qrels", "dry_run"):
        if name in of_learn and (name != "dry_run" or of_learn[name]):
            raise InvalidInputError(f"{name} does not suit this call. Call collect, judge and learn in turn.")
    missing = f"{os.devnull}/judgments"
    try:
        learn({"run": {"query": ["item"]}}, missing, **of_learn)
    except InvalidInputError as fault:
        if missing not in str(fault):
            raise


def _texts(queries: Mapping[Any, str] | Iterable[str]) -> dict[str, str]:
    if isinstance(queries, str) or hasattr(queries, "columns"):
        raise bad_value("queries", queries, "Give a list of texts, or a dict of texts by id.")
    pairs = list(queries.items()) if isinstance(queries, Mapping) else [(text, text) for text in queries]
    for query, text in pairs:
        if not isinstance(text, str) or not text.strip():
            raise bad_value(f"The query {query!r}", text, "Give it a text.")
    if isinstance(queries, Mapping):
        return {id_text(query, "queries"): text for query, text in pairs}
    # The table of queries holds every line break as \n.
    return {re.sub(r"\r\n?", "\n", text).strip(): text for _, text in pairs}
