"""From strings to words, tags and offsets, with no Doc in between."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..engine.constraints import Span, constrain, kept_spans
from .pipeline import CompiledPipeline
from .preprocessor import Words
from .result import Analysis, JoinedAnalysis, analyse_batch
from .threads import map_in_order

if TYPE_CHECKING:
    from spacy.language import Language

_NONE = ()


class Analyzer:
    """Runs a pipeline's lattice stages in one pass, with the same results as `nlp(text)`.

    `model` is a bundled name, a directory, an installed package, or a loaded pipeline, whose user
    words the Analyzer then shares. `config` overrides settings, as it does in `spacy.load`.
    """

    def __init__(
        self, model: "str | Path | Language", *, config: dict[str, Any] | None = None
    ) -> None:
        if isinstance(model, str | Path):
            self._pipeline = CompiledPipeline.load(model, config)
        elif config:
            raise ValueError("`config` cannot change a pipeline that is already loaded")
        else:
            self._pipeline = CompiledPipeline.of(model)

    @property
    def labels(self) -> tuple[str, ...]:
        """The tags that the pipeline gives; none for a segmenter."""
        return tuple(sorted(set(self._pipeline.tags.tags) - {""}))

    def __call__(
        self, text: str, *, spans: Iterable[Span] = _NONE, boundaries: Iterable[int] = _NONE
    ) -> Analysis:
        """Each (start, end) or (start, end, tag) span becomes a word, and each boundary is kept."""
        pipeline, constraints = self._pipeline, None
        if spans is not _NONE or boundaries is not _NONE:
            spans, boundaries = list(spans), list(boundaries)
            if spans or boundaries:
                constraints = constrain(text, spans, boundaries, pipeline.resources.tags)
        packed = pipeline.analyse(text, constraints)
        if not pipeline.joiner:
            return Analysis(text, packed, pipeline)
        analysis = JoinedAnalysis(text, packed, pipeline)
        analysis.kept = kept_spans(spans, boundaries)
        return analysis

    def batch(self, texts: list[str]) -> list[Analysis]:
        """Analyses the texts with the GIL released once, so other threads can run meanwhile."""
        return analyse_batch(self._pipeline, texts)

    def pipe(
        self, texts: Iterable[str], *, batch_size: int = 256, threads: int = 1
    ) -> Iterator[Analysis]:
        """Analyses a stream of any length, in order."""
        if batch_size < 1:
            raise ValueError(f"batch_size must be at least 1, not {batch_size}")
        stream = iter(texts)
        batches = iter(lambda: list(islice(stream, batch_size)), [])
        return chain.from_iterable(map_in_order(self.batch, batches, threads))

    def add_words(self, words: Words, *, force: bool = True, ignore_case: bool = False) -> None:
        """Add a list of user words, or a dict from word to tag. See `Tokenizer.add_words`."""
        self._pipeline.preprocessor.add_words(words, force=force, ignore_case=ignore_case)

    def add_dictionary(
        self,
        path: str | Path,
        *,
        force: bool = True,
        tags: bool = True,
        encoding: str | None = None,
        ignore_case: bool = False,
    ) -> None:
        """Add the words of a dictionary file. See `Tokenizer.add_dictionary`."""
        self._pipeline.preprocessor.add_dictionary(
            path, force=force, tags=tags, encoding=encoding, ignore_case=ignore_case
        )

    def remove_words(self, words: Iterable[str]) -> None:
        """Take back user words. A word that was never added is passed over."""
        self._pipeline.preprocessor.remove_words(words)
