from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..lattice.packed import Packed
from ..lattice.tags import TagSet

class TagWriter:
    vocab: Vocab
    ids: tuple[tuple[int, int], ...]
    def __init__(self, vocab: Vocab, tag_set: TagSet) -> None: ...
    def write(self, doc: Doc, lattice: Packed, known: bool = False) -> bool: ...

def has_words(doc: Doc, lattice: Packed) -> bool: ...
def compare_best(one: Packed, other: Packed) -> tuple[bool, bool]: ...
