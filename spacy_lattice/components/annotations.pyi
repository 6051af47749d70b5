from collections.abc import Iterable

from spacy.vocab import Vocab

from ..lemmas.chooser import Form
from .docs import Columns
from .zones import ZoneWatch

class FormWriter:
    vocab: Vocab
    zone: ZoneWatch
    def __init__(self, vocab: Vocab) -> None: ...
    def add_to(self, columns: Columns, forms: list[Form], norms: bool) -> None: ...

def reading_feature(reading: str) -> str: ...
def add_own_lemmas(columns: Columns, but: Iterable[int]) -> None: ...
def add_sentence_starts(columns: Columns, offsets: list[int]) -> None: ...
