from .chooser import Choices
from .dictionary import LemmaEntry

def fitting_forms(
    word: str, tag: str, entries: list[LemmaEntry], lenient: bool, is_numeral: bool
) -> Choices: ...
