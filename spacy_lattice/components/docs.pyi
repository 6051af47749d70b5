from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..lattice.packed import PackedLattice
from ..lattice.tags import TagSet
from .zones import ZoneWatch

class TagWriter:
    zone: ZoneWatch
    vocab: Vocab
    ids: tuple[tuple[int, int], ...]
    def __init__(self, vocab: Vocab, tag_set: TagSet) -> None: ...
    def write(self, doc: Doc, lattice: PackedLattice, known: bool = False) -> bool: ...

def has_words(doc: Doc, lattice: PackedLattice) -> bool: ...
def compare_best(one: PackedLattice, other: PackedLattice) -> tuple[bool, bool]: ...

class DocMaker:
    vocab: Vocab
    def __init__(self, vocab: Vocab) -> None: ...
    def make(self, lattice: PackedLattice) -> Doc: ...
