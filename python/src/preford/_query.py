"""One query's arguments, as the C interface takes them."""

from __future__ import annotations

import datetime
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from typing import Any, TypeAlias, TypedDict

from ._errors import InvalidInputError
from ._values import Frame, Id, Ranking, bad_value, frame_rows, id_text, is_frame, signal_cells, split_ranking, to_json

ALL = 2**31 - 1
_INTEGER = re.compile("0|-?[1-9][0-9]{0,99}")

Rankings: TypeAlias = Mapping[str, Ranking]
Arguments: TypeAlias = tuple[dict[Any, Any], int, Collection[str], str | None]


class QueryOptions(TypedDict, total=False):
    """What a query may have besides its rankings. None stands for an option that is left out."""

    lower_is_better: str | Collection[str] | None
    context: str | None
    signals: Mapping[Any, Mapping[str, Any]] | Frame | None
    query: str | None
    user: Id | None
    time: datetime.datetime | None
    pin: Iterable[Id] | None
    bury: Iterable[Id] | None
    min_probability: float | None
    recall: float | None
    budget: float | None
    costs: Mapping[Any, float] | Callable[[Any], float] | None
    max_per_group: int | None
    groups: Mapping[Any, Id | None] | Callable[[Any], Id | None] | None


def arguments(rankings: Rankings | None, top: int | None, options: Mapping[str, Any]) -> Arguments:
    if top is not None and (not hasattr(top, "__index__") or top < 0):
        raise bad_value("top", top, "Give 0 or more, or None for all hits.")
    if top is None or top > ALL:
        top = ALL
    if type(rankings) is dict and not options:
        return rankings, top, (), None

    if not isinstance(rankings, Mapping | None):
        raise bad_value("rankings", rankings, "Give a dict with each ranker's hits under its name.")
    lists: dict[Any, Any] = dict(rankings or {})
    given = {name: value for name, value in options.items() if value is not None}
    distances = given.pop("lower_is_better", ())
    if not isinstance(distances, Iterable):
        raise bad_value("lower_is_better", distances, "Give the names of the rankers whose scores are distances.")
    distances = (distances,) if isinstance(distances, str) else tuple(distances)
    for ranker in distances:
        if ranker not in lists:
            raise InvalidInputError(f"lower_is_better has {ranker!r}, but the rankers are {', '.join(map(repr, lists))}.")
    if "signals" in given:
        rows = _rows(given["signals"])
        lists = lists or {None: list(rows)}
        given["signals"] = {id_text(item, "signals"): signal_cells(row) for item, row in rows.items()}
    if "costs" in given or "groups" in given:
        _look_up_by_item(lists, given)
    if "user" in given:
        given["user"] = id_text(given["user"], "user")
    for rule in ("pin", "bury"):
        if rule in given:
            given[rule] = id_list(given[rule], rule)
    return lists, top, distances, to_json(given, "options") if given else None


def id_list(ids: Iterable[Id], where: str) -> list[str]:
    if isinstance(ids, str | bytes) or not isinstance(ids, Iterable):
        raise bad_value(where, ids, "Give a list of ids.")
    return [id_text(item, where) for item in ids]


def _look_up_by_item(lists: dict[Any, Any], given: dict[str, Any]) -> None:
    """Narrows `costs` and `groups` to this query's items, since a dict may hold those of a whole collection."""
    items: dict[Any, str] = {}
    for name, ranking in lists.items():
        ids, scores = split_ranking(ranking, f"rankings[{name!r}]")
        lists[name] = ids if scores is None else list(zip(ids, scores, strict=True))
        items.update((item, id_text(item, f"rankings[{name!r}]")) for item in ids)
    for option in given.keys() & {"costs", "groups"}:
        source = given[option]
        if not (callable(source) or hasattr(source, "keys")):
            raise bad_value(option, source, "Give a dict by id, or a function of an id.")
        found = {text: source(item) if callable(source) else _value_of(source, text) for item, text in items.items()}
        values = {text: value for text, value in found.items() if value is not None}
        given[option] = values if option == "costs" else {text: id_text(group, option) for text, group in values.items()}


def _value_of(table: Mapping[Any, Any], item: str) -> Any:
    """The key of the id "7" may be 7."""
    if item in table:
        return table[item]
    return table[int(item)] if _INTEGER.fullmatch(item) and int(item) in table else None


def _rows(signals: Any) -> Mapping[Any, Mapping[str, Any]]:
    if is_frame(signals):
        if "item" not in signals.columns and signals.index.name is None:
            raise InvalidInputError("signals has no ids. Give the frame a column item, or a named index.")
        key = "item" if "item" in signals.columns else signals.index.name
        rows, signals = frame_rows(signals, "signals"), {}
        for row in rows:
            if signals.setdefault(item := row.pop(key), row) is not row:
                raise bad_value("An id in signals", item, "It has two rows. Give one.")
    if not isinstance(signals, Mapping) or not all(isinstance(row, Mapping) for row in signals.values()):
        raise bad_value("signals", signals, "Give a dict for each item, as in {'a': {'price': 9.5}}, or a DataFrame.")
    return signals
