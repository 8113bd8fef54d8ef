"""Models, which rank in this process."""

from __future__ import annotations

import json
import math
import os
from array import array
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _binding
from ._binding import Hit
from ._query import QueryOptions, Rankings, arguments
from ._values import FilePath, is_path, read_text, to_json, write_text

if TYPE_CHECKING:
    from typing_extensions import Unpack

os.register_at_fork(before=_binding.before_fork)

Retriever: TypeAlias = Callable[[str], Any]
"""A function from a query's text to a ranking. A type checker finds no narrower type for a dict of two that differ."""


@dataclass(frozen=True)
class ExplainedHit:
    """A hit, with the shares of rankers, signals and rules that sum to its score, and its rank in each ranking that lists it."""

    id: Any
    score: float
    shares: dict[str, float]
    ranks: dict[str, int]
    probability: float | None


class Model:
    """A way to fuse rankings: a learned one, or a fixed formula. It never changes, and can be pickled."""

    __slots__ = ("_handle",)

    def __init__(self, handle: _binding.Handle) -> None:
        if is_path(handle):
            raise TypeError("Call Model.load to read a file.")
        self._handle = handle

    @classmethod
    def load(cls, path: FilePath) -> Model:
        """Reads a file that `save` or `preford learn -o` wrote."""
        return cls(_binding.model_read(read_text(path), os.fspath(path)))

    @classmethod
    def from_json(cls, text: str) -> Model:
        return cls(_binding.model_read(text, "model"))

    @classmethod
    def rrf(cls, weights: Mapping[str, float] | None = None, k: float | None = None) -> Model:
        """Reciprocal rank fusion. A ranker that is not named has weight 1, and k is 60 unless given."""
        return cls.named("rrf", weights) if k is None else cls.named("rrf", weights, k=k)

    @classmethod
    def named(cls, method: str, weights: Mapping[str, float] | None = None, norm: str | None = None, **settings: float) -> Model:
        """A formula of `preford fuse --method`, as in `Model.named("combmnz", norm="z-score")`."""
        formula = {"method": method, "weights": weights, "norm": norm, "parameters": settings}
        return cls(_binding.model_named(to_json(formula, "formula")))

    @property
    def shares(self) -> dict[str, float]:
        """Each ranker's and signal's share of the model's weight."""
        shares: dict[str, float] = json.loads(_binding.model_describe(self._handle))["shares"]
        return shares

    @property
    def is_calibrated(self) -> bool:
        """Whether its hits have probabilities, which `learn(calibrate=True)` gives it."""
        return bool(json.loads(_binding.model_describe(self._handle))["calibrated"])

    def rank(self, rankings: Rankings | None = None, top: int | None = None, **options: Unpack[QueryOptions]) -> list[Hit]:
        """Fuses one query's rankings, best first. Without rankings, it ranks the items of `signals`."""
        return _binding.model_rank(self._handle, *arguments(rankings, top, options))

    def explain(
        self, rankings: Rankings | None = None, top: int | None = None, **options: Unpack[QueryOptions]
    ) -> list[ExplainedHit]:
        """The hits of `rank`, each with the reasons for its score."""
        text, lists = _binding.model_explain(self._handle, *arguments(rankings, top, options))
        hits = []
        for hit in json.loads(text, parse_int=float)["hits"]:
            given = lists[int(hit["ranking"])][int(hit["position"])]
            ranks = {ranker: int(rank) for ranker, rank in hit["ranks"].items()}
            item = given[0] if isinstance(given, tuple) else given
            hits.append(ExplainedHit(item, hit["score"], hit["shares"], ranks, hit.get("probability")))
        return hits

    def chance_of_any(self, hits: Iterable[Hit | ExplainedHit]) -> float:
        """The chance that at least one of these hits of one query is relevant. The model must be calibrated."""
        chances = array("d", [math.nan if hit.probability is None else hit.probability for hit in hits])
        return _binding.model_chance_of_any(self._handle, chances.tobytes())

    def check(self, rankings: Rankings | None = None, **options: Unpack[QueryOptions]) -> list[str]:
        """Warnings of what `rank` takes in silence, such as a ranker that the model does not know."""
        warnings: list[str] = json.loads(_binding.model_check(self._handle, *arguments(rankings, None, options)))["warnings"]
        return warnings

    def retriever(self, retrievers: Mapping[str, Retriever]) -> FusedRetriever:
        """A function that asks each retriever, and fuses their hits."""
        return FusedRetriever(self, dict(retrievers))

    def to_json(self) -> str:
        return _binding.model_write(self._handle)

    def save(self, path: FilePath) -> None:
        write_text(path, self.to_json())

    def __reduce__(self) -> tuple[Callable[[str], Model], tuple[str]]:
        return Model.from_json, (self.to_json(),)

    def __repr__(self) -> str:
        return f"<preford.Model{''.join(f' {name}={share:.0%}' for name, share in self.shares.items())}>"


@dataclass(frozen=True)
class FusedRetriever:
    """Some retrievers behind one model."""

    model: Model
    retrievers: Mapping[str, Retriever]

    def __call__(self, text: str, top: int | None = None, **options: Unpack[QueryOptions]) -> list[Hit]:
        options.setdefault("query", text)
        return self.model.rank({name: retrieve(text) for name, retrieve in self.retrievers.items()}, top, **options)
