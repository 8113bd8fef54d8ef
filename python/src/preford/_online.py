"""The online learner, which runs in this process."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from . import _binding
from ._binding import Hit
from ._errors import InvalidInputError
from ._model import Model
from ._query import QueryOptions, Rankings, arguments, id_list
from ._values import FilePath, Id, bad_value, id_text, read_text, split_ranking, to_json, write_text

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True, eq=False)
class Impression:
    """The hits to show, with what the learner needs to learn from feedback on them. It stays in the process that made it."""

    _handle: _binding.Handle = field(repr=False)
    hits: list[Hit]


class OnlineLearner:
    """Ranks, and learns from the feedback on each impression. Threads can share one, and it can be pickled."""

    __slots__ = ("_handle",)

    def __init__(
        self,
        start: Model | None = None,
        *,
        exploration: float | None = None,
        seed: int = 0,
        remember: bool = False,
        memory_size: int | None = None,
    ) -> None:
        """The default learner. It goes on from a learned model, or starts from equal weights."""
        self._begin(start, exploration=exploration, seed=seed, remember=remember, memory_size=memory_size)

    @classmethod
    def hedge(
        cls,
        start: Model | None = None,
        *,
        beta: float | None = None,
        fixed_share: float | None = None,
        unlisted: Literal["last", "abstain"] | None = None,
        priors: Mapping[str, float] | None = None,
    ) -> OnlineLearner:
        """Hedge, as in the paper of Cohen, Schapire and Singer."""
        learner = cls.__new__(cls)
        learner._begin(start, learner="hedge", beta=beta, fixed_share=fixed_share, unlisted=unlisted, priors=priors)
        return learner

    @classmethod
    def load(cls, path: FilePath) -> OnlineLearner:
        """Resumes a saved learner, which goes on exactly as that one would have."""
        text = read_text(path)
        try:
            return cls.from_json(text)
        except InvalidInputError as fault:
            raise InvalidInputError(f"{os.fspath(path)}: {str(fault).removeprefix('learner: ')}") from None

    @classmethod
    def from_json(cls, text: str) -> OnlineLearner:
        learner = cls.__new__(cls)
        learner._handle = _binding.learner_read(text)
        return learner

    @property
    def model(self) -> Model:
        """What it has learned so far."""
        return Model(_binding.learner_model(self._handle))

    @property
    def impressions_learned(self) -> int:
        return int(json.loads(_binding.learner_counts(self._handle))["impressions_learned"])

    @property
    def feedback_ignored(self) -> int:
        """How many clicks, pairs and values named an item that was not shown."""
        return int(json.loads(_binding.learner_counts(self._handle))["feedback_ignored"])

    def rank(
        self, rankings: Rankings | None = None, top: int = 10, *, explore: bool = True, **options: Unpack[QueryOptions]
    ) -> Impression:
        """Chooses the hits to show. Unless `explore` is false, hits with close scores may change places."""
        if top is None:
            raise bad_value("top", top, "Give the number of hits that are shown.")
        return Impression(*_binding.learner_rank(self._handle, *arguments(rankings, top, options), explore))

    def learn(
        self,
        impression: Impression,
        clicked: Iterable[Id] | None = None,
        *,
        pairs: Iterable[tuple[Id, Id]] | None = None,
        values: Mapping[Any, float] | None = None,
        shown: Iterable[Id] | None = None,
        late: bool = False,
    ) -> int:
        """Learns from clicks, from pairs of a winner and a loser, or from what items were worth.

        `shown` is the order that was really seen, if it differed. `late` marks values that follow earlier feedback on the
        impression. Returns how much of the feedback was left out because its items were not shown.
        """
        if not isinstance(impression, Impression):
            raise bad_value("impression", impression, "Give what this learner's rank returned.")
        feedback = {
            "clicked": None if clicked is None else id_list(clicked, "clicked"),
            "pairs": None if pairs is None else [id_list(pair, "pairs") for pair in pairs],
            "values": None if values is None else _by_id(values),
            "shown": None if shown is None else id_list(shown, "shown"),
            "late": late,
        }
        return _binding.learner_learn(self._handle, impression._handle, to_json(feedback, "feedback"))

    def forget(self, user: Id) -> bool:
        """Drops a user from the memory, and says whether it held anything."""
        return bool(_binding.learner_forget(self._handle, id_text(user, "user")))

    def to_json(self) -> str:
        return _binding.learner_write(self._handle)

    def save(self, path: FilePath) -> None:
        write_text(path, self.to_json())

    def __reduce__(self) -> tuple[Callable[[str], OnlineLearner], tuple[str]]:
        return OnlineLearner.from_json, (self.to_json(),)

    def _begin(self, start: Model | None, **settings: object) -> None:
        if not isinstance(start, Model | None):
            raise bad_value("start", start, "Give a model, as from Model.load. OnlineLearner.load resumes a saved learner.")
        self._handle = _binding.learner_new(to_json(settings, "settings"), None if start is None else start._handle)


def _by_id(values: Mapping[Any, float]) -> dict[str, float]:
    items, worth = split_ranking(values, "values")
    if items and worth is None:
        raise bad_value("values", values, "Give a dict of what each item was worth.")
    return {id_text(item, "values"): value for item, value in zip(items, worth or [], strict=True)}
