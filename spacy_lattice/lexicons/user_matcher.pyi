from collections.abc import Iterable

from ..characters.alphabet import Alphabet
from .lexicon import Lexicon
from .user_words import UserWord

def word_keys(words: Iterable[str], ignore_case: bool, check: bool = True) -> list[int]: ...

class UserWordMatcher:
    def __init__(
        self,
        words: list[UserWord],
        alphabet: Alphabet,
        lexicon: Lexicon,
        tag_filters: dict[str, int],
    ) -> None: ...
    def find(self, text: str) -> list[tuple[int, int, int]]: ...
