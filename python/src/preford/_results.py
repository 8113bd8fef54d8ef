"""What the commands return. Each keeps the whole of the command's JSON in `details`."""

from __future__ import annotations

import html
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ._errors import PrefordError
from ._model import Model
from ._values import FilePath, write_text


@dataclass(frozen=True, repr=False, eq=False)
class Report:
    """A result with a page of charts, which a notebook shows."""

    details: dict[str, Any]
    html: str | None

    def save_report(self, path: FilePath) -> None:
        if self.html is None:
            raise PrefordError("This result has no page. Leave out report=False and folds=0.")
        write_text(path, self.html)

    def _repr_html_(self) -> str | None:
        # A frame keeps the page's styles and the notebook's apart.
        style = "width: 100%; height: 46rem; border: 1px solid #ccc; box-sizing: border-box; resize: vertical; overflow: auto"
        return self.html and f'<iframe title="Report" style="{style}" srcdoc="{html.escape(self.html)}"></iframe>'


@dataclass(frozen=True)
class Gain:
    """A mean difference over queries, its 95% interval, and on how many queries it is above or below 0."""

    difference: float
    low: float | None
    high: float | None
    better: int
    worse: int

    @classmethod
    def of(cls, contrast: Mapping[str, Any]) -> Gain:
        return cls(*(contrast[key] for key in ("difference", "low", "high", "better", "worse")))

    def __str__(self) -> str:
        interval = "" if self.low is None else f" (95% interval {self.low:+.4f} to {self.high:+.4f})"
        return f"{self.difference:+.4f}{interval}"


@dataclass(frozen=True, repr=False, eq=False)
class Study(Report):
    """A model that was learned from all queries, and what such models gain on queries that they did not see."""

    model: Model
    judgments: Mapping[str, Mapping[str, float]] | None = None
    """The grades that `learn_from_retrievers` asked for."""

    @property
    def held_out(self) -> dict[str, float]:
        """The metric of "learned", and of baselines such as "rrf". It is empty with `folds=0`."""
        return dict(self.details.get("heldOut") or {})

    @property
    def gain(self) -> Gain | None:
        """The learned model's gain over RRF, if that was measured."""
        contrast = (self.details.get("againstRrf") or {}).get("learned")
        return Gain.of(contrast) if contrast else None

    def __repr__(self) -> str:
        lines = [f"Against RRF: {self.gain} {self.details['metric']} on {self.details['queries']} queries."] if self.gain else []
        return "\n".join([*lines, *_table(self.held_out), repr(self.model)])


@dataclass(frozen=True, repr=False, eq=False)
class Comparison(Report):
    """Runs against a baseline."""

    @property
    def metrics(self) -> dict[str, dict[str, float]]:
        """Each run's means."""
        return {run["run"]: run["metrics"] for run in self.details["runs"]}

    @property
    def contrasts(self) -> list[dict[str, Any]]:
        """For each run and metric: `run`, `against`, `metric`, `difference`, `low`, `high`, `correctedP` and `significant`."""
        return list(self.details["comparisons"])

    def __repr__(self) -> str:
        return "\n".join(
            f"{one['run']} against {one['against']}: {Gain.of(one)} {one['metric']}, "
            + ("significant" if one["significant"] else "within noise")
            for one in self.contrasts
        )


@dataclass(frozen=True, repr=False, eq=False)
class Leaderboard(Report):
    """Items' strengths, from comparisons."""

    @property
    def order(self) -> list[str]:
        return list(self.details["order"])

    @property
    def ratings(self) -> dict[str, float]:
        """Elo ratings, best first. `details["ratings"]` has their intervals."""
        return {one["item"]: one["rating"] for one in self.details["ratings"]}

    def __repr__(self) -> str:
        return "\n".join(_table(self.ratings, digits=0))


class Evaluation(dict[str, float]):
    """Each metric's mean over the judged queries."""

    def __init__(self, details: dict[str, Any]) -> None:
        super().__init__(details["metrics"])
        self.details = details
        self.per_query: dict[str, dict[str, float]] = details["perQuery"]


@dataclass(frozen=True)
class Sorting:
    """Each query's items, best first, and the answers as rows for `learn(pairs=...)`."""

    orders: dict[str, list[str]]
    pairs: list[dict[str, Any]] = field(repr=False)
    details: dict[str, Any] = field(repr=False)

    @property
    def order(self) -> list[str]:
        """The order of the one list that was sorted."""
        if len(self.orders) != 1:
            raise PrefordError(f"There are {len(self.orders)} lists. Read orders.")
        return next(iter(self.orders.values()))


def _table(values: Mapping[str, float], digits: int = 4) -> list[str]:
    width = max(map(len, values), default=0)
    return [f"  {name:{width}}  {value:.{digits}f}" for name, value in values.items() if value is not None]
