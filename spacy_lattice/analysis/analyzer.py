"""From strings to words, tags and offsets, with no Doc in between."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..engine.constraints import Span, constrain
from ..engine.engine import Engine
from ..lattice.packed import Packed
from ..lattice.packing import Level
from ..lattice.tags import TagSet
from .loading import load_stages
from .result import Analysis
from .stored import find_pipeline, lattice_components
from .threads import map_in_order

if TYPE_CHECKING:
    from spacy.language import Language


class Analyzer:
    """Runs a pipeline's lattice stages in one pass, with the same results as `nlp(text)`.

    `model` is a bundled name, a directory, an installed package, or a loaded pipeline, whose user
    words the Analyzer then shares. `config` overrides settings, as it does in `spacy.load`.
    """

    def __init__(
        self, model: "str | Path | Language", *, config: dict[str, Any] | None = None
    ) -> None:
        if isinstance(model, str | Path):
            self._frontend, stages = load_stages(find_pipeline(model), config or {})
        else:
            tokenizer: Any = model.tokenizer
            if config or not hasattr(tokenizer, "frontend"):
                raise ValueError("a loaded pipeline must have a lattice tokenizer, and no `config`")
            names = [n for n in lattice_components(model.config) if n in model.pipe_names]
            parts: list[Any] = [tokenizer, *map(model.get_pipe, names)]
            self._frontend, stages = tokenizer.frontend, [part.stage for part in parts]
            if not all(part.can_follow(tokenizer) for part in parts[1:]):
                raise ValueError("the pipeline's stages were not trained with its tokenizer")
        self._outline = self._frontend.inventory.outline
        tagged = any(stage.level == Level.TAGGED for stage in stages)
        self._engine = Engine(self._frontend.scanner, stages if tagged else stages[:1])
        tags = self._frontend.inventory.tags
        self._tags = tags if tagged else TagSet([("", "")] * len(tags))

    @property
    def labels(self) -> tuple[str, ...]:
        """The tags that the pipeline gives; none for a segmenter."""
        return tuple(sorted(set(self._tags.tags) - {""}))

    def __call__(
        self, text: str, *, spans: Iterable[Span] = (), boundaries: Iterable[int] = ()
    ) -> Analysis:
        """Each (start, end) or (start, end, tag) span becomes a word, and each boundary is kept."""
        spans, boundaries, constraints = list(spans), list(boundaries), None
        if spans or boundaries:
            constraints = constrain(text, spans, boundaries, self._frontend.inventory.tags)
        return self._wrap(text, self._get_engine().analyse(text, constraints))

    def batch(self, texts: list[str]) -> list[Analysis]:
        """Analyses the texts with the GIL released once, so other threads can run meanwhile."""
        return list(map(self._wrap, texts, self._get_engine().analyse_many(texts)))

    def pipe(
        self, texts: Iterable[str], *, batch_size: int = 256, threads: int = 1
    ) -> Iterator[Analysis]:
        """Analyses a stream of any length, in order."""
        if batch_size < 1:
            raise ValueError(f"batch_size must be at least 1, not {batch_size}")
        stream = iter(texts)
        batches = iter(lambda: list(islice(stream, batch_size)), [])
        return chain.from_iterable(map_in_order(self.batch, batches, threads))

    def add_words(
        self, words: Mapping[str, str | None] | Iterable[str], *, force: bool = True
    ) -> None:
        self._frontend.add_words(words, force=force)

    def add_dictionary(
        self,
        path: str | Path,
        *,
        force: bool = True,
        tags: bool = True,
        encoding: str | None = None,
    ) -> None:
        self._frontend.add_dictionary(path, force=force, tags=tags, encoding=encoding)

    def remove_words(self, words: Iterable[str]) -> None:
        self._frontend.remove_words(words)

    def _wrap(self, text: str, lattice: Packed) -> Analysis:
        return Analysis(text, lattice, self._tags, self._frontend.inventory)

    def _get_engine(self) -> Engine:
        engine, scanner = self._engine, self._frontend.scanner
        if engine.scanner is not scanner:
            if self._frontend.inventory.outline != self._outline:
                raise ValueError("the pipeline has been trained again: make a new Analyzer")
            engine = self._engine = Engine(scanner, engine.stages)
        return engine
