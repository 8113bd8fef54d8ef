"""The commands that ask a judge. In place of a function, the flags `llm` and `llm_model`, `command` or `person` name one."""

from __future__ import annotations

import csv
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeAlias

from ._errors import InvalidInputError
from ._files import Documents, Judgments, Qrels, Queries, Run, Runs, write_documents, write_qrels, write_queries, write_runs
from ._program import Call, Flag, calling
from ._relay import Relay
from ._results import Sorting
from ._values import bad_value, finite, id_text, is_path


@dataclass(frozen=True)
class Query:
    """The query of a question. Its text is None unless `queries` gave it."""

    id: str
    text: str | None = None

    def __str__(self) -> str:
        return self.text or self.id


@dataclass(frozen=True)
class Item:
    """An item of a question. Its title and text are None unless `documents` gave them."""

    id: str
    title: str | None = None
    text: str | None = None

    def __str__(self) -> str:
        return "\n".join(part for part in (self.title, self.text) if part) or self.id


Grader: TypeAlias = Callable[[Query, Item], float | None]
"""Gives a grade, which is higher for a better item, or None for no answer."""
Picker: TypeAlias = Callable[[Query, Item, Item], Item | Literal["left", "right", "tie"] | None]
"""Gives the better of two items, or its side, or None for no answer."""


def judge(
    runs: Runs,
    judge: Grader | None = None,
    *,
    queries: Queries | None = None,
    documents: Documents | None = None,
    qrels: Qrels | None = None,
    audit: Qrels | None = None,
    **flags: Flag,
) -> Judgments:
    """Has a judge grade the hits that teach most, as `preford judge` does. With `qrels`, it fills their holes."""

    def answer(question: dict[str, Any]) -> dict[str, Any]:
        assert judge is not None
        query, item = Query(**question["query"]), Item(**question["item"])
        grade = judge(query, item)
        return {} if grade is None else {"grade": finite(grade, f"The judge's grade of {item.id!r} for {query.id!r}")}

    with calling("judge") as call:
        output = call.folder / "judged.jsonl"
        call.add(*write_runs(call.folder, runs))
        call.flags(
            qrels=None if qrels is None else write_qrels(call.folder / "qrels", qrels),
            audit=None if audit is None else write_qrels(call.folder / "audit", audit),
            output=output,
        )
        details = _ask(call, judge, answer, queries, documents, flags)
        return Judgments(_rows(output), details)


def sort(
    items: Run | Sequence[str],
    judge: Picker | None = None,
    *,
    queries: Queries | None = None,
    documents: Documents | None = None,
    **flags: Flag,
) -> Sorting:
    """Finds the best of a list, or of each list in a run, by having a judge compare few pairs, as `preford sort` does."""

    def answer(question: dict[str, Any]) -> dict[str, Any]:
        assert judge is not None
        left, right = Item(**question["left"]), Item(**question["right"])
        winner = judge(Query(**question["query"]), left, right)
        for side, item in (("left", left), ("right", right), ("tie", "tie")):
            if winner in (side, item):
                return {"winner": side}
        if winner is not None:
            raise bad_value(f"The judge's pick of {left.id!r} and {right.id!r}", winner, "Return one of the items, or 'tie'.")
        return {}

    if isinstance(items, Sequence) and not is_path(items):
        texts = [id_text(item, "items") for item in items]
        items, documents = {"list": texts}, dict(zip(texts, texts, strict=True)) if documents is None else documents
    with calling("sort") as call:
        output, pairs = call.folder / "sorted.jsonl", call.folder / "pairs.csv"
        call.add(*write_runs(call.folder, {"run": items} if isinstance(items, Mapping) else items))
        call.flags(output=output, save_pairs=pairs)
        result = Sorting({}, [], _ask(call, judge, answer, queries, documents, flags))
        for row in _rows(output):
            result.orders.setdefault(row["query"], []).append(row["item"])
        if pairs.exists():
            with pairs.open(encoding="utf-8", newline="") as file:
                result.pairs.extend({**row, "weight": float(row["weight"])} for row in csv.DictReader(file))
        return result


def _ask(
    call: Call,
    function: object,
    answer: Callable[[dict[str, Any]], dict[str, Any]],
    queries: Queries | None,
    documents: Documents | None,
    flags: dict[str, Any],
) -> dict[str, Any]:
    if function is not None:
        if not callable(function):
            raise bad_value("judge", function, "Give a function, or name a judge with llm, command or person.")
        name = getattr(function, "__name__", type(function).__name__)
        if name in ("<lambda>", "partial") and flags.get("journal") and not flags.get("judge_name"):
            raise InvalidInputError("A journal knows a judge by its name, and this function has none. Give judge_name.")
        flags["judge_name"] = flags.get("judge_name") or name.strip("<>")
        call.relay = Relay(call.folder, answer, int(flags.get("concurrency") or 1))
        call.flags(command=call.relay.command)
    call.flags(
        queries=None if queries is None else write_queries(call.folder, queries),
        documents=None if documents is None else write_documents(call.folder, documents),
    )
    call.flags(**flags)
    details = call.json()
    return details if flags.get("journal") else {**details, "journal": None}


def _rows(path: Path) -> list[dict[str, Any]]:
    """The program writes JSON Lines with the keys of ranx. A dry run writes no file."""
    rows = map(json.loads, path.read_bytes().splitlines() if path.exists() else [])
    return [{"query": row["q_id"], "item": row["doc_id"], "grade": row["score"], "judge": row.get("judge")} for row in rows]
