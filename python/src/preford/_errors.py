"""What Preford raises, and warns with."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._results import Comparison


class PrefordError(Exception):
    """Preford could not do the work. The message says why, and what to do."""

    __module__ = "preford"

    judgments: Mapping[str, Mapping[str, float]] | None = None
    """The grades that `learn_from_retrievers` had been given before learning failed."""


class InvalidInputError(PrefordError, ValueError):
    """Input cannot be used. The message says where, what, and what to do."""

    __module__ = "preford"


class RegressionError(PrefordError):
    """`compare(fail_if_worse=...)` found a run that is worse."""

    __module__ = "preford"

    comparison: Comparison | None = None


class PrefordWarning(UserWarning):
    """Input is odd, but can be used."""

    __module__ = "preford"
