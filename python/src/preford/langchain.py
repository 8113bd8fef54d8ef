"""A LangChain retriever that stands in for `EnsembleRetriever`, and can learn. It needs langchain-core."""

from __future__ import annotations

import asyncio
import hashlib
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any, cast

from langchain_core.callbacks import AsyncCallbackManagerForRetrieverRun, CallbackManagerForRetrieverRun
from langchain_core.documents import Document
from langchain_core.retrievers import BaseRetriever, RetrieverLike
from langchain_core.runnables import ConfigurableFieldSpec, RunnableConfig, patch_config
from langchain_core.runnables.utils import get_unique_config_specs
from pydantic import ConfigDict, Field

from ._ensemble import Ensemble, by_name, weighted_rrf
from ._errors import InvalidInputError
from ._judging import Grader
from ._model import Model
from ._program import Flag
from ._query import QueryOptions
from ._results import Study
from ._values import id_text

__all__ = ["PrefordRetriever"]


class PrefordRetriever(BaseRetriever):
    """Fuses the documents of several retrievers, with `model` or else with weighted RRF."""

    model_config = ConfigDict(arbitrary_types_allowed=True, extra="forbid")

    retrievers: list[RetrieverLike] | dict[str, RetrieverLike]
    model: Model | None = None
    weights: list[float] | None = None
    c: float = 60
    """The k of RRF. Like `weights`, it serves only without a model."""
    id_key: str | None = None
    """The key in the metadata that identifies a document. Without one, its content does."""
    score_key: str | None = None
    """The key in the metadata under which retrievers put their scores. Without one, only their orders count."""
    top: int | None = None
    options: dict[str, Any] = Field(default_factory=dict)
    """Keywords for `Model.rank`, such as cut-offs."""

    def model_post_init(self, context: Any, /) -> None:
        self._formula()

    @property
    def config_specs(self) -> list[ConfigurableFieldSpec]:
        return get_unique_config_specs(spec for one in by_name(self.retrievers).values() for spec in one.config_specs)

    def learn(
        self,
        queries: Mapping[Any, str] | Iterable[str],
        judge: Grader | None = None,
        *,
        config: RunnableConfig | None = None,
        **flags: Flag,
    ) -> Study:
        """Does `preford.learn_from_retrievers` with its retrievers, and from then on ranks with the study's model."""

        def retrieve(retriever: RetrieverLike, query: str) -> list[Document]:
            return _documents(retriever.invoke(query, config))

        functions = {name: partial(retrieve, retriever) for name, retriever in by_name(self.retrievers).items()}
        study = self._ensemble().learn(functions, queries, judge, cast(QueryOptions, self.options), flags)
        self.model = study.model
        return study

    # The base class keeps the config to itself, but hands on further keywords.
    def invoke(self, input: str, config: RunnableConfig | None = None, **kwargs: Any) -> list[Document]:
        return super().invoke(input, config, outer=config, **kwargs)

    async def ainvoke(self, input: str, config: RunnableConfig | None = None, **kwargs: Any) -> list[Document]:
        return await super().ainvoke(input, config, outer=config, **kwargs)

    def _get_relevant_documents(
        self, query: str, *, run_manager: CallbackManagerForRetrieverRun, outer: RunnableConfig | None = None, **_: Any
    ) -> list[Document]:
        named = by_name(self.retrievers).items()
        lists = [one.invoke(query, patch_config(outer, callbacks=run_manager.get_child(name))) for name, one in named]
        return self._fuse(query, lists)

    async def _aget_relevant_documents(
        self, query: str, *, run_manager: AsyncCallbackManagerForRetrieverRun, outer: RunnableConfig | None = None, **_: Any
    ) -> list[Document]:
        named = by_name(self.retrievers).items()
        calls = [one.ainvoke(query, patch_config(outer, callbacks=run_manager.get_child(name))) for name, one in named]
        return self._fuse(query, await asyncio.gather(*calls))

    def _fuse(self, query: str, lists: list[list[Document]]) -> list[Document]:
        found = dict(zip(by_name(self.retrievers), map(_documents, lists), strict=True))
        if self.model or self.options:
            fused = self._ensemble().fuse(self.model or self._formula(), query, found, self.top, cast(QueryOptions, self.options))
        else:
            fused = self._ensemble().fuse_as_found(self._formula(), query, found, self.top)
        return [document for document, _ in fused]

    def _formula(self) -> Model:
        return weighted_rrf(list(by_name(self.retrievers)), self.weights, self.c)

    def _ensemble(self) -> Ensemble[Document]:
        return Ensemble(self._id_of, self._score_of, lambda document: document.page_content)

    def _id_of(self, document: Document) -> str:
        if self.id_key is None:
            return hashlib.sha256(document.page_content.encode(errors="surrogatepass")).hexdigest()[:32]
        if self.id_key not in document.metadata:
            raise InvalidInputError(f"The document {document.page_content!r:.60} has no {self.id_key!r}. Add it to its metadata.")
        return id_text(document.metadata[self.id_key], f"metadata[{self.id_key!r}]")

    def _score_of(self, document: Document) -> float | None:
        return None if self.score_key is None else document.metadata.get(self.score_key)


def _documents(found: Iterable[Document | str]) -> list[Document]:
    return [Document(one) if isinstance(one, str) else one for one in found]
