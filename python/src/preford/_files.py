"""Writes dicts and DataFrames as files that the program reads. A path is passed on as it is."""

from __future__ import annotations

import csv
import os
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from json import dumps
from pathlib import Path
from typing import Any, TypeAlias

from ._errors import InvalidInputError
from ._program import Flag, calling
from ._values import (
    FilePath,
    Frame,
    Ranking,
    bad_value,
    finite,
    frame_rows,
    id_text,
    is_frame,
    is_path,
    signal_cells,
    signal_value,
    split_ranking,
    to_json,
)

Run: TypeAlias = Mapping[Any, Ranking] | Frame | FilePath
"""One ranker's hits by query."""
Runs: TypeAlias = Mapping[str, Run] | Frame | FilePath | Sequence[FilePath]
"""Runs by ranker, a DataFrame with a column for the ranker, a folder, or files."""
Qrels: TypeAlias = Mapping[Any, Mapping[Any, float] | Iterable[Any]] | Frame | FilePath
"""Each query's grades by item, or its relevant items."""
Table: TypeAlias = Iterable[Mapping[str, Any]] | Frame | FilePath
"""Rows with named columns."""
Queries: TypeAlias = Mapping[Any, str] | Frame | FilePath
Documents: TypeAlias = Mapping[Any, str | Mapping[str, str | None] | None] | Frame | FilePath

_LONGEST_QUERY = 2000
_TEXT_KEYS = ("title", "body", "text", "contents")


def write_runs(folder: Path, runs: Runs) -> list[FilePath]:
    if is_path(runs) or is_frame(runs):
        return [_write_entries(folder / "runs", runs)]
    if isinstance(runs, Mapping) and runs:
        return [_write_run(folder / "runs", index, name, run) for index, (name, run) in enumerate(runs.items())]
    if isinstance(runs, Sequence) and runs and all(map(is_path, runs)):
        return list(runs)
    raise bad_value("runs", runs, "Give {ranker: {query: {item: score}}}, a DataFrame, or paths.")


def write_qrels(stem: Path, qrels: Qrels) -> FilePath:
    if not isinstance(qrels, Mapping):
        return _write_entries(stem, qrels)
    if isinstance(qrels, Judgments):
        return write_table(stem, qrels.rows())
    rows = []
    for query, given in qrels.items():
        where = f"{stem.name}[{query!r}]"
        items, grades = split_ranking(sorted(given, key=str) if isinstance(given, set | frozenset) else given, where)
        for item, grade in zip(items, grades or [1] * len(items), strict=True):
            # A label, such as Exact, is given its number by `grades`.
            grade = grade if isinstance(grade, str) else finite(grade, f"{where}[{item!r}]")
            rows.append({"query": id_text(query, stem.name), "item": id_text(item, where), "grade": grade})
    return write_table(stem, rows)


def write_table(stem: Path, table: Any, columns: Sequence[str] = ()) -> FilePath:
    """Writes a DataFrame or dicts. With `columns`, a row may be a tuple of those and an optional weight."""
    if is_path(table):
        return table
    if is_frame(table):
        path = stem.with_name(f"{stem.name}.csv")
        table.to_csv(path, index=any(table.index.names), date_format="%Y-%m-%dT%H:%M:%S.%f%z")
        return path
    if isinstance(table, Mapping) or not isinstance(table, Iterable):
        raise bad_value(stem.name, table, "Give a list of rows, a DataFrame, or a path.")
    path = stem.with_name(f"{stem.name}.jsonl")
    with path.open("w", encoding="utf-8") as file:
        for index, row in enumerate(table):
            where = f"{stem.name}[{index}]"
            if isinstance(row, tuple | list) and columns and len(row) - len(columns) in (0, 1):
                row = dict(zip((*columns, "weight"), (*row, 1), strict=False))
            if not isinstance(row, Mapping):
                raise bad_value(where, row, "Give a dict of columns" + (f", or ({', '.join(columns)})." if columns else "."))
            file.write(to_json({name: signal_value(value) for name, value in row.items()}, where) + "\n")
    return path


def write_signals(folder: Path, signals: Any) -> list[FilePath]:
    """Takes one table, a list of tables, or `{item: {signal: value}}`."""
    if isinstance(signals, Mapping):
        if not all(isinstance(row, Mapping) for row in signals.values()):
            raise bad_value("signals", signals, "Give a dict for each item, as in {'a': {'price': 9.5}}, or a DataFrame.")
        signals = [{"item": _cell_id(item, "signals"), **row} for item, row in signals.items()]
    if isinstance(signals, list | tuple) and not any(isinstance(row, Mapping) for row in signals):
        return [_write_signals(folder / f"signals-{number}", table) for number, table in enumerate(signals, 1)]
    return [_write_signals(folder / "signals", signals)]


def write_labels(folder: Path, flags: Mapping[str, Any]) -> dict[str, Any]:
    """The flags, with files for `contexts`, which label queries, and `groups`, which label items."""
    files = {}
    for name, key, label in (("contexts", "query", "context"), ("groups", "item", "group")):
        if isinstance(table := flags.get(name), Mapping):
            table = [{key: _cell_id(one, name), label: value} for one, value in table.items()]
        files[name] = None if table is None else write_table(folder / name, table)
    return {**flags, **files}


def write_queries(folder: Path, queries: Queries) -> FilePath:
    if not isinstance(queries, Mapping):
        return write_table(folder / "queries", queries)
    for query, text in queries.items():
        if (length := len(str(text).strip().encode("utf-16-le", "surrogatepass")) // 2) > _LONGEST_QUERY:
            raise InvalidInputError(
                f"The query {query!r:.60} has {length:,} characters, and a judge takes {_LONGEST_QUERY:,}. Shorten it."
            )
    path = folder / "queries.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = [(_cell_id(query, "queries"), text) for query, text in queries.items()]
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows([("id", "query"), *rows])
    return path


def write_documents(folder: Path, documents: Any) -> FilePath:
    if is_frame(documents):
        documents = frame_rows(documents, "documents")
    elif isinstance(documents, Mapping):
        documents = (
            {**(text if isinstance(text, Mapping) else {"text": text}), "id": id_text(item, "documents")}
            for item, text in documents.items()
        )
    if isinstance(documents, Iterable) and not is_path(documents):
        # The program refuses a line without text, and only warns of an item without a line.
        documents = (row for row in documents if not _has_empty_text(row))
    return write_table(folder / "documents", documents)


def _has_empty_text(row: Any) -> bool:
    texts = [signal_value(row[key]) for key in row if str(key).lower() in _TEXT_KEYS] if isinstance(row, Mapping) else []
    return bool(texts) and all(text in (None, "") for text in texts)


def _cell_id(value: Any, where: str) -> str:
    """An id for a table, whose reader would change these so that they matched no run."""
    text = id_text(value, where)
    if text != text.strip() or "\r" in text:
        raise bad_value(f"An id in {where}", value, "Give it without spaces around it or a carriage return, in the runs too.")
    return text


def _write_entries(stem: Path, table: Any) -> FilePath:
    """Writes runs or judgments. CSV is faster, but only JSON Lines keeps the spaces around an id."""
    texts = table.select_dtypes(exclude="number").to_numpy().flat if is_frame(table) else ()
    levels = [table.index.unique(level) for level in range(table.index.nlevels)] if is_frame(table) else []
    is_padded = any(isinstance(cell, str) and cell != cell.strip() for cell in chain(texts, *levels))
    return write_table(stem, frame_rows(table, stem.name) if is_padded else table)


def _write_signals(stem: Path, table: Any) -> FilePath:
    """A frame becomes the JSON that `rank` makes of it. CSV would hold a tuple or an array as Python prints it."""
    rows = frame_rows(table, stem.name) if is_frame(table) else table
    if isinstance(rows, Iterable) and not isinstance(rows, str | Mapping):
        rows = (signal_cells(row) if isinstance(row, Mapping) else row for row in rows)
    return write_table(stem, rows)


def _write_run(folder: Path, index: int, name: str, run: Run) -> FilePath:
    if not isinstance(name, str) or not name:
        raise bad_value("A ranker's name", name, "Give a string.")
    folder.mkdir(exist_ok=True)
    is_plain = not set(name) & set("/\\=\0")
    stem = folder / (name if is_plain and len(name) < 50 else f"ranker={index}")
    if isinstance(run, Mapping):
        return _write_hits(stem.with_name(f"{stem.name}.jsonl"), name, run)
    if not (is_path(run) or is_frame(run)):
        raise bad_value(f"runs[{name!r}]", run, "Give {query: {item: score}}, a DataFrame, or a path.")
    if not is_plain or name.startswith("-"):
        raise bad_value("A ranker's name", name, "With a DataFrame or a path, give one without / \\ = or a leading -.")
    return f"{name}={os.fspath(_write_entries(stem, run))}"


def _write_hits(path: Path, name: str, run: Mapping[Any, Ranking]) -> Path:
    with path.open("w", encoding="utf-8") as file:
        for query, ranking in run.items():
            where = f"runs[{name!r}][{query!r}]"
            items, scores = split_ranking(ranking, where)
            start = f'{{"ranker":{dumps(name)},"query":{dumps(id_text(query, f"runs[{name!r}]"))},"item":'
            if scores is None:
                ends = [f'"rank":{rank}' for rank in range(1, len(items) + 1)]
            else:
                ends = [f'"score":{finite(score, f"{where}[{item!r}]")}' for item, score in zip(items, scores, strict=True)]
            file.writelines(f"{start}{dumps(id_text(item, where))},{end}}}\n" for item, end in zip(items, ends, strict=True))
    return path


class Judgments(dict[str, dict[str, float]]):
    """A judge's grades, by query and item. `learn` sees who gave them, and so leaves unjudged items out.

    `details` is what `preford judge --json` prints, such as `asked`.
    """

    def __init__(self, rows: Iterable[Mapping[str, Any]] = (), details: Mapping[str, Any] | None = None) -> None:
        super().__init__()
        self.details = dict(details or {})
        self._judges: dict[tuple[str, str], str] = {}
        for row in rows:
            self.setdefault(row["query"], {})[row["item"]] = row["grade"]
            if row.get("judge"):
                self._judges[row["query"], row["item"]] = row["judge"]

    def rows(self) -> list[dict[str, Any]]:
        """A dict of query, item, grade and judge for each grade, as `pandas.DataFrame` takes them."""
        return [
            {"query": query, "item": item, "grade": grade, "judge": self._judges.get((query, item), "")}
            for query, grades in self.items()
            for item, grade in grades.items()
        ]

    def save(self, path: FilePath, **flags: Flag) -> None:
        """Writes them in the format that `to` or the extension names, or else as TREC's, whose ids cannot have spaces."""
        with calling("convert") as call:
            call.flags(qrels=write_qrels(call.folder / "qrels", self), output=path)
            call.flags(**flags)
            call.run()
