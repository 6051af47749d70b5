"""Lets `nlp` run the lattice stages back to back when no other component comes between them.

Nothing then sees the Docs of the tokenizer and the tagger, so only the last one is made: five
times as fast, once the vocabulary is warm.
"""

from collections.abc import Callable, Container, Iterable, Iterator
from functools import cache
from itertools import groupby, repeat
from operator import itemgetter
from typing import Any, ClassVar

from spacy.language import Language
from spacy.tokens import Doc

from ...analysis.result import Analysis
from ...annotate.annotators import column
from ...lattice.user_data import store_lattice
from ..annotating import AnnotatingPipe
from ..joiner import LatticeJoiner
from ..lemmatizer import LatticeLemmatizer
from ..names import LatticeNames
from ..reranker import LatticeReranker
from ..sentencizer import LatticeSentencizer
from ..senter import LatticeSenter
from ..tagger import LatticeTagger
from ..tokenizer import Tokenizer

Stages = dict[str, Any]  # components by name
Settings = dict[str, dict[str, Any]]

STAGES = (LatticeTagger, LatticeReranker)
# They follow the stages in this order, which is that of their annotators; any may be missing.
ANNOTATING = (LatticeLemmatizer, LatticeJoiner, LatticeNames, LatticeSentencizer, LatticeSenter)
TAKE_TEXTS = ("__call__", "pipe", "make_doc")
BATCH_CHARACTERS = 50_000  # a larger batch is no faster, and long texts would pile up in it


def create_one_pass() -> Callable[[Language], Language]:
    """Return the callback for [nlp.after_creation] that runs the stages back to back."""

    def extend(nlp: Language) -> Language:
        language: Any = type(nlp)
        # A language with its own version of any of these would expect to be given texts.
        if all(getattr(language, name) is vars(Language)[name] for name in TAKE_TEXTS):
            nlp.__class__ = _with_one_pass(language)
        return nlp

    return extend


class OnePass(Language):
    """Texts take the short cut. Docs and bytes go stage by stage, as do several processes."""

    _language: ClassVar[type[Language]]  # that it is mixed into

    def __call__(
        self, text: str | Doc, *, disable: Any = (), component_cfg: Settings | None = None
    ) -> Doc:
        component_cfg = self._telling(disable, component_cfg)
        if stages := self._leading_stages(disable) if self._is_text(text) else {}:
            text = next(self._analyse([text], stages, disable))
            disable = self._skipped(disable, stages)
        return super().__call__(text, disable=disable, component_cfg=component_cfg)

    def pipe(
        self,
        texts: Iterable[Any],
        *,
        as_tuples: Any = False,
        batch_size: int | None = None,
        disable: Any = (),
        component_cfg: Settings | None = None,
        n_process: int = 1,
    ) -> Iterator[Any]:
        component_cfg = self._telling(disable, component_cfg)
        options: dict[str, Any] = {"batch_size": batch_size, "component_cfg": component_cfg}
        if stages := self._leading_stages(disable) if n_process == 1 else {}:
            texts = self._through(stages, texts, as_tuples, disable, options)
            disable = self._skipped(disable, stages)
        yield from super().pipe(
            texts, as_tuples=as_tuples, disable=disable, n_process=n_process, **options
        )

    def _telling(self, disable: Any, settings: Settings | None) -> Settings | None:
        """A component that steps aside for a later one must know whether that one will run."""
        for name, part in self.pipeline if disable else ():
            if isinstance(part, AnnotatingPipe):
                settings = {name: {"disable": disable}, **(settings or {})}
        return settings

    def _through(
        self,
        stages: Stages,
        items: Iterable[Any],
        as_tuples: Any,
        disable: Container[str],
        options: dict[str, Any],
    ) -> Iterator[Any]:
        """The items as those stages leave them."""
        text_of: Any = itemgetter(0) if as_tuples else lambda item: item
        others = [name for name in self.pipe_names if name not in stages]
        for plain, run in groupby(items, lambda item: self._is_text(text_of(item))):
            if not plain:
                yield from super().pipe(run, as_tuples=as_tuples, disable=others, **options)
                continue
            for batch in _batches(run, options["batch_size"] or self.batch_size, text_of):
                docs = self._analyse(list(map(text_of, batch)), stages, disable)
                yield from zip(docs, map(itemgetter(1), batch), strict=True) if as_tuples else docs

    def _analyse(self, texts: list[Any], stages: Stages, disable: Container[str]) -> Iterator[Doc]:
        tokenizer: Any = self.tokenizer
        tagger, *later = stages.values()
        pipeline = tokenizer.compiled.followed_by(part.compiled for part in (tagger, *later[:1]))
        parts = [part for part in later[1:] if not part.steps_aside(disable)]
        annotators = pipeline.annotators({part.factory: part.get_model for part in parts})
        # A whole batch at a time, so that each one's tables stay in the processor's cache.
        maker, lattices = tokenizer.docs, pipeline.analyse_many(texts)
        analyses = list(map(Analysis, repeat(annotators), texts, lattices, repeat(())))
        paths = [column(analysis, "path") for analysis in analyses]
        maker.add_words(paths)
        found = [part.prepare(analyses, maker.vocab) for part in parts]
        for path, lattice, *prepared in zip(paths, lattices, *found, strict=True):
            columns = tagger.tag_writer(maker.vocab).add_to(maker.make(path))
            store_lattice(columns.doc, lattice.data)
            for part, one in zip(parts, prepared, strict=True):
                part.add_to(columns, one)
            yield columns.write()

    def _leading_stages(self, disable: Container[str]) -> Stages:
        """The components that directly follow the tokenizer, as far as they are ours in order."""
        stages: Stages = {}
        if type(self.tokenizer) is not Tokenizer or "make_doc" in vars(self):
            return stages
        enabled: Any = (pair for pair in self.pipeline if pair[0] not in disable)
        remaining = iter(ANNOTATING)
        for name, part in enabled:
            if len(stages) >= len(STAGES):
                fits = type(part) in remaining and part.is_trained
            else:
                fits = type(part) is STAGES[len(stages)] and part.is_trained
                fits = fits and part.compiled.can_follow(self.tokenizer.compiled)
            if not fits:
                break
            stages[name] = part
        return stages

    def _skipped(self, disable: Container[str], stages: Container[str]) -> list[str]:
        return [name for name, _ in self.pipeline if name in disable or name in stages]

    def _is_text(self, item: object) -> bool:
        """spaCy has its own error for a text that is too long."""
        return isinstance(item, str) and len(item) <= self.max_length

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._language,), vars(self)


def _batches(items: Iterable[Any], size: int, text_of: Callable[[Any], str]) -> Iterator[list[Any]]:
    batch, characters = [], 0
    for item in items:
        batch.append(item)
        characters += len(text_of(item))
        if len(batch) >= size or characters >= BATCH_CHARACTERS:
            yield batch
            batch, characters = [], 0
    if batch:
        yield batch


@cache
def _with_one_pass(language: type[Language]) -> type[Language]:
    return type(language.__name__, (OnePass, language), {"_language": language})


def _restore(language: Any) -> Language:
    return object.__new__(_with_one_pass(language))
