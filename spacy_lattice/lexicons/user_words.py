"""A pipeline's user words."""

from collections.abc import Iterable, Sequence
from operator import attrgetter
from typing import NamedTuple

from ..errors import InputError
from .user_matcher import word_keys


class UserWord(NamedTuple):
    """What is not given is empty. Model files hold these fields in this order."""

    word: str
    tag: str = ""
    forced: bool = True
    ignore_case: bool = False
    parts: tuple[str, ...] | None = None  # to cut it into; with none, wherever it fits best
    lemma: str = ""
    reading: str = ""  # with a space between those of its parts
    norm: str = ""

    @classmethod
    def restore(cls, fields: Sequence[object]) -> "UserWord":
        """From a model file, which may hold anything."""
        word = cls(*fields)  # type: ignore[arg-type]
        if not all(isinstance(text, str) for text in (*word[:2], *word[5:], *(word.parts or ()))):
            raise ValueError(f"the user word {word.word!r} is damaged")
        return word if word.parts is None else word._replace(parts=tuple(word.parts))


class UserWords:
    """Adding a word again replaces it."""

    def __init__(self) -> None:
        self._by_key: dict[int, UserWord] = {}

    @property
    def words(self) -> list[UserWord]:
        return list(self._by_key.values())

    def add(self, words: Sequence[UserWord]) -> None:
        """Add all of them, or raise and add none."""
        exact = word_keys([word.word for word in words], False)
        for word in filter(attrgetter("parts"), words):
            if word.parts and "".join("".join(word.parts).split()) != "".join(word.word.split()):
                raise InputError(f"the parts {list(word.parts)} do not spell {word.word!r}")
        self._by_key.update(zip(exact, words, strict=True))
        caseless = [(key, word) for key, word in zip(exact, words, strict=True) if word.ignore_case]
        keys = word_keys([word.word for _, word in caseless], True)
        for key, (exact_key, word) in zip(keys, caseless, strict=True):
            if self._by_key.get(exact_key) is word:
                del self._by_key[exact_key]
            self._by_key[key] = word

    def remove(self, words: Iterable[str]) -> None:
        words = list(words)
        for key in word_keys(words, False, False) + word_keys(words, True, False):
            self._by_key.pop(key, None)
