"""One text's words and tags, as plain lists."""

from itertools import repeat

from ..lattice.packed import PackedLattice
from ..lattice.view import Lattice
from ..sentence import Sentence, Word
from .pipeline import CompiledPipeline
from .terms import Term, search_terms


class Analysis:
    """The best path of a text's lattice. Each list is made when it is asked for."""

    __slots__ = ("_packed", "_pipeline", "text")

    def __init__(self, text: str, packed: PackedLattice, pipeline: CompiledPipeline) -> None:
        self.text, self._packed, self._pipeline = text, packed, pipeline

    @property
    def words(self) -> list[str]:
        """The words in order, without whitespace."""
        return self._packed.best_words()

    @property
    def tags(self) -> list[str]:
        """Each word's tag: XPOS, or UPOS in a model without XPOS. A segmenter's are empty."""
        return self._packed.best_names(self._pipeline.tags.tags)

    @property
    def pos(self) -> list[str]:
        """Each word's universal part of speech."""
        return self._packed.best_names(self._pipeline.tags.pos)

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
        return search_terms(self.lattice, self._pipeline.resources, min_prob)

    def __repr__(self) -> str:
        return f"<Analysis {' '.join(self.words)}>"


def analyse_batch(pipeline: CompiledPipeline, texts: list[str]) -> list[Analysis]:
    return list(map(Analysis, texts, pipeline.analyse_many(texts), repeat(pipeline)))


def as_sentence(analysis: Analysis) -> Sentence:
    rows = zip(analysis.offsets, analysis.tags, analysis.pos, strict=True)
    return Sentence(analysis.text, tuple(Word(*span, tag, pos) for span, tag, pos in rows))
