"""The `lattice_sentencizer` component."""

from spacy.attrs import IDX, SENT_START
from spacy.language import Language
from spacy.pipeline import Pipe
from spacy.tokens import Doc

from ..analysis.sentences import first_words
from ..characters.sentences import sentence_starts
from ..lattice.packed import PackedLattice
from .annotations import add_sentence_starts
from .docs import Columns
from .order import is_assigned_later
from .stored import Picklable


class LatticeSentencizer(Picklable, Pipe):
    """Divides Chinese or Japanese text into sentences, by rules.

    It keeps what earlier components have decided, and leaves the whole task to a later component
    that sets sentence boundaries, such as a parser.
    """

    def __init__(self, nlp: Language, name: str) -> None:
        self.nlp, self.name = nlp, name

    def __call__(self, doc: Doc) -> Doc:
        if not len(doc) or self.steps_aside() or doc.has_annotation("DEP"):
            return doc
        given = doc.to_array(SENT_START).view("i8")
        undecided = given == 0
        firsts = first_words(doc.text, doc.to_array(IDX).tolist())
        given[undecided] = -1
        given[[first for first in (0, *firsts) if undecided[first]]] = 1
        return doc.from_array([SENT_START], given.view("u8"))  # type: ignore[arg-type]

    def steps_aside(self) -> bool:
        return is_assigned_later(self.nlp, self, "token.is_sent_start")

    def annotate_paths(
        self, lattices: list[PackedLattice], texts: list[str], tags: tuple[str, ...]
    ) -> list[list[int]]:
        """The short cut for new Docs: what to give `add_to`."""
        return list(map(sentence_starts, texts))

    def add_to(self, columns: Columns, starts: list[int]) -> None:
        add_sentence_starts(columns, starts)
