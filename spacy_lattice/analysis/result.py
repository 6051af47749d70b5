"""One text's words and tags, as plain lists."""

from collections.abc import Iterable
from functools import cached_property
from itertools import repeat
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from ..lattice.packed import PackedLattice
from ..lattice.view import Lattice
from ..sentence import Sentence, Word
from .best_path import BestPath
from .pipeline import CompiledPipeline
from .terms import Term, search_terms

if TYPE_CHECKING:
    from ..annotate.forms.chooser import Form
    from ..annotate.long_units.joiner import LongUnit


class Analysis(BestPath):
    """The best path of a text's lattice. Each list is made when it is asked for."""

    __slots__ = ()

    @property
    def pos(self) -> list[str]:
        """Each word's universal part of speech."""
        return self._packed.best_names(self._pipeline.tags.pos)

    @property
    def lemmas(self) -> list[str]:
        """Each word's dictionary form. Without a dictionary, it is the word's usual spelling."""
        return [form.lemma for form in forms_of(self)]

    @property
    def readings(self) -> list[str]:
        """Each word's reading in katakana, or an empty string where none is known."""
        return [form.reading for form in forms_of(self)]

    @property
    def norms(self) -> list[str]:
        """Each word's `token.norm_`, which its other spellings share."""
        return [form.norm for form in forms_of(self)]

    @property
    def offsets(self) -> list[tuple[int, int]]:
        """Each word's (start, end) in `text`."""
        return self._packed.best_offsets()

    @property
    def confidences(self) -> list[float]:
        """Each word's probability, together with its tag."""
        probs, _ = self._packed.marginals()
        return [probs[edge] for edge in self._packed.best()]

    @property
    def lattice(self) -> Lattice:
        """All the analyses that the model finds plausible."""
        return Lattice(self._packed)

    def search_terms(self, min_prob: float = 0.05) -> list[Term]:
        """Overlapping index terms: the words, likely alternatives, and words inside words."""
        return search_terms(self.lattice, self._pipeline.preprocessor, min_prob)

    def _find_forms(self) -> "list[Form]":
        return self._pipeline.find_forms([self._packed])[0]

    def __reduce__(self) -> tuple[Any, ...]:
        """Compiled stages cannot be pickled, so a copy takes its forms and does without them."""
        slots = {"_forms": forms_of(self)}  # this also fills a JoinedAnalysis's units
        rest = SimpleNamespace(tags=self._pipeline.tags, preprocessor=self._pipeline.preprocessor)
        return type(self), (self.text, self._packed, rest), (getattr(self, "__dict__", None), slots)

    def __repr__(self) -> str:
        return f"<Analysis {' '.join(self.words)}>"


class JoinedAnalysis(Analysis):
    """The same in long units. Its lattice is still that of the short ones."""

    kept: Iterable[tuple[int, int]] = ()  # the caller's spans, and its boundaries as empty spans

    @cached_property
    def _units(self) -> "list[LongUnit]":
        joiner, found = self._pipeline.joiner, self._pipeline.preprocessor.user_spans(self.text)
        assert joiner is not None
        return joiner.join(
            self.text, super().offsets, super().tags, super().pos, [*self.kept, *found]
        )

    @property
    def words(self) -> list[str]:
        return [self.text[unit.start : unit.end] for unit in self._units]

    @property
    def tags(self) -> list[str]:
        return [unit.tag for unit in self._units]

    @property
    def pos(self) -> list[str]:
        return [unit.pos for unit in self._units]

    @property
    def offsets(self) -> list[tuple[int, int]]:
        return [(unit.start, unit.end) for unit in self._units]

    @property
    def confidences(self) -> list[float]:
        short = super().confidences
        return [min(short[unit.parts]) for unit in self._units]

    def search_terms(self, min_prob: float = 0.05) -> list[Term]:
        return search_terms(self.lattice, self._pipeline.preprocessor, min_prob, self.offsets)

    def _find_forms(self) -> "list[Form]":
        words, forms = super().words, super()._find_forms()
        return [unit.form(words, forms) for unit in self._units]


def make_analysis(text: str, packed: PackedLattice, pipeline: CompiledPipeline) -> Analysis:
    return (JoinedAnalysis if pipeline.joiner else Analysis)(text, packed, pipeline)


def alternatives(analysis: Analysis, n: int, by: str) -> list[tuple[Analysis, float]]:
    """An Analysis of each of the lattice's `nbest` paths, with its score. Paths that give the same
    long units count once."""
    lattice, found = analysis.lattice, {}  # type: ignore[var-annotated]
    numbers = {edge: number for number, edge in enumerate(lattice.edges)}
    for path in lattice.nbest(n, by):
        packed = analysis._packed.with_best([numbers[edge] for edge in path.edges])
        other = make_analysis(analysis.text, packed, analysis._pipeline)
        labels = () if by == "words" else (*other.tags, *other.pos)
        found.setdefault(
            (*other.offsets, *labels) if analysis._pipeline.joiner else len(found),
            (other, path.score),
        )
    return list(found.values())


def forms_of(analysis: Analysis) -> "list[Form]":
    if analysis._forms is None:
        analysis._forms = analysis._find_forms()
    return analysis._forms


def written_forms(analysis: Analysis) -> "list[Form] | None":
    """The forms for an output format: none unless the pipeline has a lemmatizer."""
    return forms_of(analysis) if analysis._pipeline.has_lemmatizer else None


def analyse_batch(pipeline: CompiledPipeline, texts: list[str]) -> list[Analysis]:
    kind = JoinedAnalysis if pipeline.joiner else Analysis
    return list(map(kind, texts, pipeline.analyse_many(texts), repeat(pipeline)))


def as_sentence(analysis: Analysis) -> Sentence:
    rows = zip(analysis.offsets, analysis.tags, analysis.pos, strict=True)
    return Sentence(analysis.text, tuple(Word(*span, tag, pos) for span, tag, pos in rows))
