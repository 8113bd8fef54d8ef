"""A LlamaIndex retriever that stands in for `QueryFusionRetriever`, and can learn. It needs llama-index-core."""

from __future__ import annotations

import asyncio
import copy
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

__all__ = ["PrefordRetriever"]


class PrefordRetriever(BaseRetriever):
    """Fuses the nodes of several retrievers, with `model` or else with weighted RRF. It makes up no further queries.

    Nodes are the same if their hashes are, unless `id_of` says otherwise. `options` are keywords for `Model.rank`.
    """

    def __init__(
        self,
        retrievers: Sequence[BaseRetriever] | Mapping[str, BaseRetriever],
        model: Model | None = None,
        *,
        similarity_top_k: int | None = DEFAULT_SIMILARITY_TOP_K,
        retriever_weights: Sequence[float] | None = None,
        id_of: Callable[[NodeWithScore], str] = lambda found: found.node.hash,
        options: QueryOptions | None = None,
        callback_manager: CallbackManager | None = None,
    ) -> None:
        super().__init__(callback_manager=callback_manager)
        self.retrievers = by_name(retrievers)
        self.model = model or weighted_rrf(list(self.retrievers), retriever_weights)
        self.similarity_top_k = similarity_top_k
        self.options: QueryOptions = options or {}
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
        fused = self._ensemble.fuse(self.model, query.query_str, found, self.similarity_top_k, self.options)
        return [NodeWithScore(node=first.node, score=hit.score) for first, hit in fused]


def _own(query: QueryBundle) -> QueryBundle:
    """A vector retriever leaves its embedding in the bundle, where one with another model would find it."""
    return copy.copy(query)
