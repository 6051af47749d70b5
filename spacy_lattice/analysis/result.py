"""One text's words and tags, as plain lists."""

from ..engine.inventory import Inventory
from ..lattice.packed import Packed
from ..lattice.tags import TagSet
from ..lattice.view import Lattice
from ..sentence import Sentence, Word
from .terms import Term, search_terms


class Analysis:
    """The best path of a text's lattice. Each list is made when it is asked for."""

    __slots__ = ("_inventory", "_packed", "_tags", "text")

    def __init__(self, text: str, packed: Packed, tags: TagSet, inventory: Inventory) -> None:
        self.text, self._packed, self._tags, self._inventory = text, packed, tags, inventory

    @property
    def words(self) -> list[str]:
        return self._packed.best_words()

    @property
    def tags(self) -> list[str]:
        return self._packed.best_names(self._tags.tags)

    @property
    def pos(self) -> list[str]:
        return self._packed.best_names(self._tags.pos)

    @property
    def offsets(self) -> list[tuple[int, int]]:
        return self._packed.best_offsets()

    @property
    def confidences(self) -> list[float]:
        probs, _ = self._packed.marginals()
        return [probs[edge] for edge in self._packed.best()]

    @property
    def lattice(self) -> Lattice:
        return Lattice(self._packed)

    def search_terms(self, min_prob: float = 0.05) -> list[Term]:
        """Overlapping index terms: the words, likely alternatives, and words inside words."""
        return search_terms(self.lattice, self._inventory, min_prob)

    def __repr__(self) -> str:
        return f"<Analysis {' '.join(self.words)}>"


def as_sentence(analysis: Analysis) -> Sentence:
    rows = zip(analysis.offsets, analysis.tags, analysis.pos, strict=True)
    return Sentence(analysis.text, tuple(Word(*span, tag, pos) for span, tag, pos in rows))
