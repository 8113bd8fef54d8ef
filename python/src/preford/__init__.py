"""Preford learns to fuse rankings, and proves the gain on held-out queries.

study = preford.learn(runs, qrels)
hits = study.model.rank({"bm25": [("a", 12.1), ("b", 9.3)], "dense": ["b", "a"]}, top=10)
"""

from ._binding import Hit
from ._commands import compare, evaluate, learn, rate
from ._errors import InvalidInputError, PrefordError, PrefordWarning, RegressionError
from ._files import Judgments
from ._judging import Item, Query, judge, sort
from ._model import ExplainedHit, FusedRetriever, Model
from ._online import Impression, OnlineLearner
from ._query import QueryOptions
from ._results import Comparison, Evaluation, Gain, Leaderboard, Sorting, Study
from ._retrievers import collect, learn_from_retrievers

__all__ = [
    "Comparison",
    "Evaluation",
    "ExplainedHit",
    "FusedRetriever",
    "Gain",
    "Hit",
    "Impression",
    "InvalidInputError",
    "Item",
    "Judgments",
    "Leaderboard",
    "Model",
    "OnlineLearner",
    "PrefordError",
    "PrefordWarning",
    "Query",
    "QueryOptions",
    "RegressionError",
    "Sorting",
    "Study",
    "collect",
    "compare",
    "evaluate",
    "judge",
    "learn",
    "learn_from_retrievers",
    "rate",
    "sort",
]
