from collections.abc import Callable, Iterable

from ..characters.alphabet import Alphabet
from .lexicon import Lexicon
from .user_words import UserWord

def word_keys(words: Iterable[str], ignore_case: bool, check: bool = True) -> list[int]: ...

class UserWordMatcher:
    has_forms: bool
    def __init__(self, alphabet: Alphabet, lexicon: Lexicon) -> None: ...
    def changed(
        self, removed: list[UserWord], added: list[UserWord], filter_for: Callable[[str], int]
    ) -> UserWordMatcher: ...
    def find(self, text: str) -> list[tuple[int, int, UserWord]]: ...
