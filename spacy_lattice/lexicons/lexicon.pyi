import numpy as np

from ..characters.alphabet import Alphabet
from .costs import Costs

class Lexicon:
    arrays: dict[str, np.ndarray]
    costs: Costs | None
    def __init__(self, arrays: dict[str, np.ndarray]) -> None: ...
    def find_words(self, alphabet: Alphabet, text: str) -> list[tuple[int, int]]: ...
