"""A pipeline's user words."""

from collections.abc import Iterable
from typing import NamedTuple

from ..characters.alphabet import Alphabet
from ..errors import InputError
from .prefixes import MAX_WORD_LENGTH
from .user_matcher import UserWordMatcher

LINE_BREAKS = frozenset("\n\r\v\f\x85\u2028\u2029")


class UserWord(NamedTuple):
    word: str
    tag: str  # empty for any
    forced: bool


class UserWords:
    """Words are told apart as the text is read: ５Ｇ and 5G are one word."""

    def __init__(self) -> None:
        self.words: dict[tuple[int, ...], UserWord] = {}
        self.alphabet = Alphabet()

    def spell(self, word: str) -> tuple[int, ...]:
        if not isinstance(word, str):
            raise TypeError(f"a user word must be a str, not {type(word).__name__}")
        codes = self.alphabet.spell(word, True)
        if not codes or not LINE_BREAKS.isdisjoint(word.strip()):
            raise InputError(f"the user word {word!r} is blank or has a line break in it")
        if len(codes) > MAX_WORD_LENGTH:
            raise InputError(
                f"the user word {word[:20]}… has {len(codes)} characters; "
                f"the limit is {MAX_WORD_LENGTH}"
            )
        return codes

    def remove(self, words: Iterable[str]) -> None:
        for codes in [self.alphabet.spell(word, True) for word in words]:
            self.words.pop(codes, None)

    def compile(self, tag_filter: dict[str, int]) -> UserWordMatcher:
        """`tag_filter` has what stands in an edge for each tag in use."""
        return UserWordMatcher(
            {codes: (tag_filter[tag], forced) for codes, (_, tag, forced) in self.words.items()}
        )
