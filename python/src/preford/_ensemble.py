"""What the retrievers for LangChain and LlamaIndex share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Any, Generic, TypeVar

from ._binding import Hit
from ._errors import InvalidInputError
from ._judging import Grader
from ._model import Model
from ._query import QueryOptions
from ._results import Study
from ._retrievers import learn_from_retrievers
from ._values import Ranking, bad_value

T = TypeVar("T")


def by_name(retrievers: Mapping[str, T] | Sequence[T]) -> dict[str, T]:
    """Retrievers in a list are named by their places."""
    if isinstance(retrievers, Mapping):
        return dict(retrievers)
    return {f"retriever_{number}": retriever for number, retriever in enumerate(retrievers, 1)}


def weighted_rrf(names: Sequence[str], weights: Sequence[float] | None, k: float | None = None) -> Model:
    if weights and len(weights) != len(names):
        raise InvalidInputError(f"There are {len(weights)} weights for {len(names)} retrievers. Give one for each.")
    return Model.rrf(dict(zip(names, weights, strict=True)) if weights else None, k)


@dataclass(frozen=True)
class Ensemble(Generic[T]):
    """Fuses a library's own objects, given how to read them."""

    id_of: Callable[[T], str]
    score_of: Callable[[T], float | None]
    text_of: Callable[[T], str]

    def fuse(
        self, model: Model, text: str, found: Mapping[str, Sequence[T]], top: int | None, options: QueryOptions
    ) -> list[tuple[T, Hit]]:
        """A function in `costs` or `groups` is given the object, since its id may be only a hash."""
        objects: dict[str, T] = {}
        rankings = {name: self._ranking(hits, objects) for name, hits in found.items()}
        given: Any = {"query": text, **options}
        for name in ("costs", "groups"):
            if callable(read := given.get(name)):
                given[name] = {item: read(one) for item, one in objects.items()}
        return [(objects[hit.id], hit) for hit in model.rank(rankings, top, **given)]

    def fuse_as_found(self, model: Model, text: str, found: Mapping[str, Sequence[T]], top: int | None) -> list[tuple[T, Hit]]:
        """Of two with equal scores, both libraries put first the one that was found first."""
        if top is not None and top < 0:
            raise bad_value("top", top, "Give 0 or more, or None for all hits.")
        places = {id(one): place for place, one in reversed(list(enumerate(chain(*found.values()))))}
        fused = self.fuse(model, text, found, None, {})
        # Equal sums may differ in their last digits.
        return sorted(fused, key=lambda pair: (-round(pair[1].score, 14), places[id(pair[0])]))[:top]

    def learn(
        self,
        retrievers: Mapping[str, Callable[[str], Sequence[T]]],
        queries: Mapping[Any, str] | Iterable[str],
        judge: Grader | None,
        options: QueryOptions,
        flags: Mapping[str, Any],
    ) -> Study:
        objects: dict[str, T] = {}

        def ranking(retrieve: Callable[[str], Sequence[T]], text: str) -> Ranking:
            return self._ranking(retrieve(text), objects)

        functions = {name: partial(ranking, retrieve) for name, retrieve in retrievers.items()}
        given: dict[str, Any] = {
            "documents": lambda item: self.text_of(objects[item]),
            "lower_is_better": options.get("lower_is_better"),
            **flags,
        }
        return learn_from_retrievers(functions, queries, judge, **given)

    def _ranking(self, hits: Sequence[T], objects: dict[str, T]) -> Ranking:
        """Also notes the first object of each id. A list that lacks a score is taken by its order."""
        ids = [self.id_of(hit) for hit in hits]
        for item, hit in zip(ids, hits, strict=True):
            objects.setdefault(item, hit)
        scored = [(item, score) for item, score in zip(ids, map(self.score_of, hits), strict=True) if score is not None]
        return scored if len(scored) == len(ids) else ids
