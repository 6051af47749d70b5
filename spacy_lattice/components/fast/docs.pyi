from collections.abc import Iterable

from spacy.tokens import Doc
from spacy.vocab import Vocab

from ...lattice.words import TaggedWords

class TokenColumns:
    doc: Doc
    path: TaggedWords
    is_new: bool
    @staticmethod
    def of(doc: Doc, path: TaggedWords) -> TokenColumns | None: ...
    def is_written(self) -> bool: ...
    def write(self) -> Doc: ...

class DocMaker:
    vocab: Vocab
    def __init__(self, vocab: Vocab) -> None: ...
    def add_words(self, paths: Iterable[TaggedWords]) -> None: ...
    def make(self, path: TaggedWords) -> TokenColumns: ...
