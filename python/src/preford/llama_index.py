"""A LlamaIndex retriever that stands in for `QueryFusionRetriever`'s RRF, and can learn. It needs llama-index-core."""

from __future__ import annotations

import asyncio
import copy
import dataclasses
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from llama_index.core.callbacks import CallbackManager
from llama_index.core.constants import DEFAULT_SIMILARITY_TOP_K
from llama_index.core.retrievers import BaseRetriever
from llama_index.core.schema import NodeWithScore, QueryBundle

from ._ensemble import Ensemble, by_name, weighted_rrf
from ._judging import Grader
from ._model import Model
from ._program import Flag
from ._query import QueryOptions
from ._results import Study
from ._values import bad_value

__all__ = ["PrefordRetriever"]

# LlamaIndex adds 60 to ranks that count from 0.
_K = 59


class PrefordRetriever(BaseRetriever):
    """Fuses the nodes of several retrievers, with `model` or else with weighted RRF. It makes up no further queries.

    Nodes are the same if their hashes are, unless `id_of` says otherwise. `options` are keywords for `Model.rank`.
    """

    def __init__(
        self,
        retrievers: Sequence[BaseRetriever] | Mapping[str, BaseRetriever],
        model: Model | None = None,
        *,
        mode: str = "reciprocal_rerank",
        num_queries: int = 1,
        similarity_top_k: int | None = DEFAULT_SIMILARITY_TOP_K,
        retriever_weights: Sequence[float] | None = None,
        id_of: Callable[[NodeWithScore], str] = lambda found: found.node.hash,
        options: QueryOptions | None = None,
        callback_manager: CallbackManager | None = None,
    ) -> None:
        if mode != "reciprocal_rerank":
            raise bad_value("mode", mode, "Leave it out, and give another formula as the model, such as Model.named('combsum').")
        if num_queries != 1:
            raise bad_value("num_queries", num_queries, "Give 1, since this retriever makes up no queries.")
        super().__init__(callback_manager=callback_manager)
        self.retrievers = by_name(retrievers)
        self.model = model
        self.similarity_top_k = similarity_top_k
        self.options: QueryOptions = options or {}
        self._formula = weighted_rrf(list(self.retrievers), retriever_weights, _K)
        self._ensemble = Ensemble(id_of, lambda found: found.score, lambda found: found.get_content())

    def learn(self, queries: Mapping[Any, str] | Iterable[str], judge: Grader | None = None, **flags: Flag) -> Study:
        """Does `preford.learn_from_retrievers` with its retrievers, and from then on ranks with the study's model."""
        functions = {name: retriever.retrieve for name, retriever in self.retrievers.items()}
        study = self._ensemble.learn(functions, queries, judge, self.options, flags)
        self.model = study.model
        return study

    def _retrieve(self, query_bundle: QueryBundle) -> list[NodeWithScore]:
        return self._fuse(query_bundle, [retriever.retrieve(_own(query_bundle)) for retriever in self.retrievers.values()])

    async def _aretrieve(self, query_bundle: QueryBundle) -> list[NodeWithScore]:
        calls = [retriever.aretrieve(_own(query_bundle)) for retriever in self.retrievers.values()]
        return self._fuse(query_bundle, await asyncio.gather(*calls))

    def _fuse(self, query: QueryBundle, lists: list[list[NodeWithScore]]) -> list[NodeWithScore]:
        found = dict(zip(self.retrievers, lists, strict=True))
        text, top = query.query_str, self.similarity_top_k
        if self.model or self.options:
            fused = self._ensemble.fuse(self.model or self._formula, text, found, top, self.options)
        else:
            # LlamaIndex gives a retriever's equal scores ranks of their own.
            found = {name: sorted(nodes, key=lambda node: -(node.score or 0)) for name, nodes in found.items()}
            by_order = dataclasses.replace(self._ensemble, score_of=lambda node: None)
            fused = by_order.fuse_as_found(self._formula, text, found, top)
        # A formula's scores are shares of the highest that is possible.
        highest = 1 if self.model else len(lists) / (_K + 1)
        return [NodeWithScore(node=first.node, score=hit.score * highest) for first, hit in fused]


def _own(query: QueryBundle) -> QueryBundle:
    """A vector retriever leaves its embedding in the bundle, where one with another model would find it."""
    return copy.copy(query)
