from typing import Any

from ..characters.alphabet import Alphabet
from ..native.memory import Tables
from .costs import Costs

LISTING_ATOMS: tuple[str, ...]

class Lexicon:
    arrays: dict[str, Any]  # NumPy's, or memoryviews
    costs: Costs | None
    tables: Tables
    def __init__(self, given: dict[str, Any]) -> None: ...
    def find_words(self, alphabet: Alphabet, text: str) -> list[tuple[int, int]]: ...
