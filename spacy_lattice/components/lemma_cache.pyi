from collections.abc import Callable

from spacy.tokens import Doc, MorphAnalysis, Token
from spacy.vocab import Vocab

from ..lattice.packed import PackedLattice

class LemmaCache:
    vocab: Vocab
    def __init__(
        self, vocab: Vocab, analyse: Callable[[Token, int | None], tuple[int, MorphAnalysis] | None]
    ) -> None: ...
    def annotate(self, doc: Doc) -> None: ...
    def tag_and_annotate(
        self, doc: Doc, lattice: PackedLattice, ids: tuple[tuple[int, int], ...]
    ) -> bool: ...
