"""From strings to words, tags and offsets, with no Doc in between."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..engine.constraints import Span, constrain, kept_spans
from ..engine.engine import Engine
from ..lattice.format import Origin
from ..lattice.user_data import kept_in, lattice_of
from .annotators import list_annotators
from .directory import JOINER, find_pipeline
from .editing import EditsUserWords
from .pipeline import CompiledPipeline
from .preprocessor import Preprocessor
from .result import Analysis, analyse_batch
from .threads import map_in_order

if TYPE_CHECKING:
    from spacy.language import Language
    from spacy.tokens import Doc

    from .serialized_pipeline import SerializedPipeline

_NONE = ()


class Analyzer(EditsUserWords):
    """Runs a pipeline's lattice stages in one pass, with the same results as `nlp(text)`.

    `model` is a bundled name, a directory, an installed package, or a loaded pipeline, whose user
    words the Analyzer then shares. `config` overrides settings, as it does in `spacy.load`.
    Without `tags`, only the tokenizer runs. A pickled copy has the user words too.
    """

    _engine: Engine | None = None

    def __init__(
        self,
        model: "str | Path | Language",
        *,
        config: dict[str, Any] | None = None,
        tags: bool = True,
    ) -> None:
        if isinstance(model, str | Path):
            model = find_pipeline(model).absolute()
            self._pipeline = CompiledPipeline.load(model, config, tags=tags)
        elif config:
            raise ValueError("`config` cannot change a pipeline that is already loaded")
        else:
            self._pipeline, config = CompiledPipeline.of(model), {"nlp.disabled": [*model.disabled]}
            if not tags:
                self._pipeline = CompiledPipeline(self._edited, self._pipeline.stages[:1])
        self._source: Path | Language | SerializedPipeline = model
        self._config, self._tags = config, tags

    def __getstate__(self) -> "tuple[SerializedPipeline, bool]":
        from .serialized_pipeline import pack

        return pack(self._source, self._config, self._edited), self._tags

    def __setstate__(self, state: "tuple[SerializedPipeline, bool]") -> None:
        self._source, self._tags = state
        self._pipeline, self._config = state[0].open(tags=self._tags), state[0].config

    @property
    def labels(self) -> tuple[str, ...]:
        """The tags that the pipeline gives; none for a segmenter."""
        return tuple(sorted(set(self._pipeline.tags.tags) - {""}))

    def __call__(
        self, text: "str | Doc", *, spans: Iterable[Span] = _NONE, boundaries: Iterable[int] = _NONE
    ) -> Analysis:
        """Each (start, end) or (start, end, tag) span becomes a word, and each boundary is kept.

        A Doc is not analysed again: its lattice is read.
        """
        pipeline, constraints, kept = self._pipeline, None, []
        if spans is not _NONE or boundaries is not _NONE:
            spans, boundaries = list(spans), list(boundaries)
        if not isinstance(text, str):
            return self._read(text, bool(spans or boundaries))
        if spans or boundaries:
            constraints = constrain(text, spans, boundaries, pipeline.resources.tags)
            kept = kept_spans(spans, boundaries)
        return Analysis(pipeline.annotators(), text, pipeline.analyse(text, constraints), kept)

    def _read(self, doc: "Doc", is_constrained: bool) -> Analysis:
        if not hasattr(doc, "user_data") or is_constrained:
            raise TypeError(
                f"a text must be a str, or a Doc without constraints, not {type(doc).__name__}"
            )
        lattice, models = lattice_of(doc), self._pipeline.models
        if lattice.origin == Origin.GIVEN:
            models = {factory: get for factory, get in models.items() if factory != JOINER}
        own, vocabulary = self._edited, self._pipeline.vocabulary
        annotators = list_annotators(own.scanner, own.text_rules, vocabulary, None, models)
        return Analysis(annotators, lattice.text, lattice, kept_in(doc))

    def words(self, text: str) -> list[str]:
        """The text's words: a tokenizer for scikit-learn and the like."""
        engine = self._engine  # for a short text, each call in Python shows
        if engine is None or engine.scanner is not self._pipeline.preprocessor.compiled:
            engine = self._engine = self._pipeline.plain_engine()
        return engine.words(text) if engine and type(text) is str else self(text).words

    def index_terms(self, text: str) -> list[str]:
        """Normalised terms for a search index: the same call for documents and queries."""
        return self(text).index_terms

    def batch(self, texts: list[str]) -> list[Analysis]:
        """Analyses the texts with the GIL released once, so other threads can run meanwhile."""
        return analyse_batch(self._pipeline, list(_many(texts)))

    def pipe(
        self, texts: Iterable[str], *, batch_size: int = 256, threads: int = 1
    ) -> Iterator[Analysis]:
        """Analyses a stream of any length, in order."""
        if batch_size < 1:
            raise ValueError(f"batch_size must be at least 1, not {batch_size}")
        stream = iter(_many(texts))
        batches = iter(lambda: list(islice(stream, batch_size)), [])
        return chain.from_iterable(map_in_order(self.batch, batches, threads))

    @property
    def _edited(self) -> Preprocessor:
        return self._pipeline.preprocessor


def _many(texts: Iterable[str]) -> Iterable[str]:
    if isinstance(texts, str):
        raise TypeError("texts must be a list or a stream, not one string: call analyzer(text)")
    return texts
