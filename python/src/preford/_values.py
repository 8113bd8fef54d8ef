"""The shapes that users give, and how single values become text."""

from __future__ import annotations

import datetime
import json
import math
import operator
import os
import uuid
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Protocol, TypeAlias, TypeGuard

from ._errors import InvalidInputError

Id: TypeAlias = str | int
FilePath: TypeAlias = str | os.PathLike[str]
Ranking: TypeAlias = Iterable[Id] | Iterable[tuple[Id, float]] | Mapping[str, float] | Mapping[int, float]
"""Ids with the best first, pairs of an id and a score, or scores by id."""


class Frame(Protocol):
    """A pandas DataFrame. The package never imports pandas."""

    @property
    def columns(self) -> Any: ...

    @property
    def index(self) -> Any: ...

    def to_csv(self, *args: Any, **kwargs: Any) -> Any: ...

    def to_dict(self, *args: Any, **kwargs: Any) -> Any: ...

    def reset_index(self, *args: Any, **kwargs: Any) -> Any: ...

    def select_dtypes(self, *args: Any, **kwargs: Any) -> Any: ...


def is_frame(value: object) -> TypeGuard[Frame]:
    return hasattr(value, "columns") and hasattr(value, "to_csv")


def is_path(value: object) -> TypeGuard[FilePath]:
    return isinstance(value, str | os.PathLike)


def bad_value(where: str, value: object, advice: str) -> InvalidInputError:
    return InvalidInputError(f"{where} is {value!r:.80}. {advice}")


def id_text(value: Any, where: str) -> str:
    """A string, or an integer's digits. A float is refused, since it may have lost digits."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise bad_value(f"An id in {where}", value, "Give a string or an integer.")
    return str(operator.index(value))


def finite(value: Any, where: str) -> float:
    if not (hasattr(value, "__float__") and math.isfinite(value)):
        raise bad_value(where, value, "Give a finite number.")
    return float(value)


def hits_of(ranking: Any, where: str) -> list[Any]:
    """A ranking's ids or pairs. The binding calls this for all but a list, a tuple and a dict."""
    if isinstance(ranking, str | bytes | set | frozenset) or is_frame(ranking) or not isinstance(ranking, Iterable):
        raise bad_value(where, ranking, "Give a list of ids, a list of (id, score), or a dict of scores.")
    if _may_have_row_numbers(ranking):
        raise InvalidInputError(
            f"{where} is a Series whose index may be ids or row numbers. "
            "Give its .tolist() if its values are the ids, or its .to_dict() if its index is."
        )
    return list(ranking.items() if hasattr(ranking, "items") else ranking)


def _may_have_row_numbers(series: Any) -> bool:
    """Floats are no ids, so under a named index they are scores."""
    if not hasattr(series, "iloc") or series.empty or not hasattr(series.index[0], "__index__"):
        return False
    return series.index.name is None or series.dtype.kind != "f"


def split_ranking(ranking: Any, where: str) -> tuple[list[Any], list[Any] | None]:
    """A ranking's ids, and its scores if it has them."""
    hits = hits_of(ranking, where)
    if not hits or not isinstance(hits[0], tuple | list):
        return hits, None
    for position, hit in enumerate(hits):
        if not isinstance(hit, tuple | list) or len(hit) != 2:
            raise bad_value(f"{where}[{position}]", hit, "Give every hit of a ranking as an id, or every one as (id, score).")
    return [hit[0] for hit in hits], [hit[1] for hit in hits]


def signal_value(value: Any) -> Any:
    """A cell as JSON holds it. NaN, and pandas' NA and NaT, are missing values."""
    if isinstance(value, float):
        return None if math.isnan(value) else value
    if type(value).__name__ in ("NAType", "NaTType"):
        return None
    return signal_value(value.tolist()) if hasattr(value, "tolist") else value


def signal_cells(row: Mapping[str, Any]) -> dict[str, Any]:
    """One row of signals, as both learning and ranking hand it on."""
    return {name: value if type(value) in (str, int, list) else _cell(signal_value(value)) for name, value in row.items()}


def _cell(value: Any) -> Any:
    if not isinstance(value, float):
        return value
    # One gap turns a frame's integers into floats, and the category 7 must not become 7.0.
    if value.is_integer() and abs(value) < 2**53:
        return int(value)
    return str(value) if math.isinf(value) else value


def frame_rows(frame: Frame, where: str) -> list[dict[str, Any]]:
    """A named index counts as a column."""
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    if not frame.columns.is_unique:
        raise InvalidInputError(f"{where} has several columns called {frame.columns[frame.columns.duplicated()][0]!r}. Keep one.")
    return list(frame.to_dict("records"))


def to_json(value: object, where: str) -> str:
    def plain(other: Any) -> Any:
        if isinstance(other, datetime.datetime):
            return (other if other.tzinfo else other.replace(tzinfo=datetime.timezone.utc)).isoformat()
        if isinstance(other, datetime.date):
            return other.isoformat()
        if hasattr(other, "tolist"):
            return other.tolist()
        if isinstance(other, Mapping):
            return dict(other)
        if isinstance(other, set | frozenset):
            return sorted(other, key=str)
        if hasattr(other, "__float__"):
            return float(other)
        raise TypeError(f"{other!r:.80} is no number, text, date or list")

    try:
        return json.dumps(value, default=plain, allow_nan=False)
    except (TypeError, ValueError) as fault:
        raise InvalidInputError(f"{where}: {fault}. Correct it, or leave it out.") from None


def read_text(path: FilePath) -> str:
    try:
        text = Path(path).read_text(encoding="utf-8")
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise InvalidInputError(f"{os.fspath(path)}: it is not UTF-8 text. Give a file that Preford wrote.")
    return text


def write_text(path: FilePath, text: str) -> None:
    """Replaces the file whole, or not at all."""
    if os.path.exists(path) and not os.path.isfile(path):
        # A pipe or a device must stay what it is.
        Path(path).write_text(text, encoding="utf-8")
        return
    target = Path(path).resolve()
    part = target.with_name(f".{uuid.uuid4().hex}.part")
    try:
        with part.open("x", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            part.chmod(target.stat().st_mode)
        part.replace(target)
    except OSError as fault:
        raise OSError(fault.errno, fault.strerror, os.fspath(path)) from None
    finally:
        part.unlink(missing_ok=True)
