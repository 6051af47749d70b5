from spacy.tokens import Doc
from spacy.vocab import Vocab

from ..lattice.packed import Packed

class DocMaker:
    vocab: Vocab
    def __init__(self, vocab: Vocab) -> None: ...
    def make(self, lattice: Packed) -> Doc: ...
