"""The lattice as users see it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn

from ..conversion import sentence_from_doc, sentence_to_doc
from ..errors import InputError
from ..native.cached import cached_property
from ..sentence import Sentence, Word
from .packed import MAX_NBEST, PackedLattice
from .segmentations import best_segmentations

if TYPE_CHECKING:
    from spacy.tokens import Doc
    from spacy.vocab import Vocab


class Edge(NamedTuple):
    """A candidate word with one tag. `prob` is the probability that the right path has it."""

    start: int
    end: int
    text: str
    tag: str
    score: float
    prob: float
    pos: str


@dataclass(frozen=True)
class Path:
    """One analysis of `text`. `score` is the logarithm of its probability in the lattice."""

    edges: tuple[Edge, ...]
    score: float
    text: str

    @property
    def words(self) -> list[str]:
        """The path's words, without whitespace."""
        return [edge.text for edge in self.edges]

    @property
    def tags(self) -> list[str]:
        """Each word's tag."""
        return [edge.tag for edge in self.edges]

    @property
    def pos(self) -> list[str]:
        """Each word's universal part of speech."""
        return [edge.pos for edge in self.edges]

    def to_doc(self, vocab: "Vocab") -> "Doc":
        """A Doc of the whole text with this path's words and tags."""
        words = tuple(Word(edge.start, edge.end, edge.tag, edge.pos) for edge in self.edges)
        return sentence_to_doc(Sentence(self.text, words), vocab)

    def __len__(self) -> int:
        return len(self.edges)

    def __repr__(self) -> str:
        words = " ".join(
            f"{edge.text}/{edge.tag}" if edge.tag else edge.text for edge in self.edges
        )
        return f"<Path {words} ({self.score:.2f})>"


class Lattice:
    """The analyses of a text that the model finds plausible. It never changes."""

    _packed: PackedLattice

    def __init__(self, packed: PackedLattice) -> None:
        vars(self)["_packed"] = packed

    @classmethod
    def from_bytes(cls, data: bytes) -> "Lattice":
        """Open what `to_bytes` gave. Raises InputError if it is damaged or of a newer format."""
        return cls(PackedLattice(data))

    def to_bytes(self) -> bytes:
        """The lattice in its stored format, which opens without the model."""
        return self._packed.data

    @cached_property
    def text(self) -> str:
        """The text that was analysed."""
        return self._packed.text

    @cached_property
    def edges(self) -> tuple[Edge, ...]:
        """Every candidate, by start and then by end."""
        text, labels = self.text, self._packed.labels()
        fields = self._packed.rows()
        return tuple(
            Edge(start, end, text[start:end], labels[label][0], score, prob, labels[label][1])
            for (start, end, label, score), prob in zip(fields, self._marginals[0], strict=True)
        )

    @cached_property
    def best(self) -> Path:
        """The path that the last stage chose."""
        return self._paths([self._packed.best()])[0]

    def nbest(self, n: int, by: str = "tags") -> list[Path]:
        """Up to `n` paths, best first, that differ in their words or their tags.

        With `by="words"` they differ in their words, and each has its words' best tags.
        """
        if not 0 <= n <= MAX_NBEST:
            raise InputError(f"n must be from 0 to {MAX_NBEST}, not {n}")
        if by not in ("tags", "words"):
            raise InputError(f'`by` must be "tags" or "words", not {by!r}')
        best = self._packed.best()  # named outright, so that it wins its ties
        if by == "tags":
            others = [path for path in self._packed.k_best(n) if path != best]
        else:
            ends = self._packed.edges["end"]
            paths = islice(best_segmentations(self._packed), n)
            others = [path for path in paths if ends[path].tolist() != ends[best].tolist()]
        return self._paths([best, *others][:n])

    def oracle(self, gold: "Doc | Sentence") -> Path:
        """The path of highest F-measure against the words and tags of `gold`."""
        from .grading import grade, oracle_path

        sentence = gold if isinstance(gold, Sentence) else sentence_from_doc(gold)
        words = sentence.words_in(self.text)
        return self._paths([oracle_path(self._packed, grade(self._packed, words), len(words))])[0]

    @cached_property
    def _marginals(self) -> tuple[list[float], float]:
        return self._packed.marginals()

    def _paths(self, paths: Sequence[list[int]]) -> list[Path]:
        edges, log_total = self.edges, self._marginals[1]
        return [
            Path(tuple(edges[i] for i in path), min(score - log_total, 0.0), self.text)
            for path, score in zip(paths, self._packed.scores(paths), strict=True)
        ]

    def __setattr__(self, name: str, value: Any) -> NoReturn:
        raise AttributeError("a Lattice cannot be changed")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a Lattice cannot be changed")

    def __reduce__(self) -> tuple[Any, ...]:
        return Lattice, (self._packed,)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Lattice) and self.to_bytes() == other.to_bytes()

    def __hash__(self) -> int:
        return hash(self.to_bytes())

    def __repr__(self) -> str:
        return f"<Lattice of {len(self._packed.edges)} edges over {len(self.text)} characters>"
