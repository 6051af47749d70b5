"""A pipeline's user words."""

import os
from collections.abc import Callable, Iterable, Sequence
from operator import attrgetter
from threading import RLock
from typing import Any, NamedTuple

from ..characters.alphabet import Alphabet
from ..errors import InputError
from .lexicon import Lexicon
from .user_matcher import UserWordMatcher, word_keys

# Held while any pipeline's user words change. A fork waits for it, so that the child gets neither
# half a change nor a lock that no thread of its own will release.
LOCK = RLock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=LOCK.acquire, after_in_parent=LOCK.release, after_in_child=LOCK.release
    )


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
    inflection: str = ""  # UniDic's conjugation type and form, as "type;form"
    name_type: str = ""  # Prs, Geo or Com, as in Universal Dependencies

    @classmethod
    def restore(cls, fields: Sequence[object]) -> "UserWord":
        """From a model file, which may hold anything."""
        word = cls(*fields)  # type: ignore[arg-type]
        if not all(isinstance(text, str) for text in (*word[:2], *word[5:], *(word.parts or ()))):
            raise ValueError(f"the user word {word.word!r} is damaged")
        return word if word.parts is None else word._replace(parts=tuple(word.parts))


class UserWords:
    """Adding a word again replaces it."""

    _matcher: UserWordMatcher | None = None
    _made_for: tuple[object, ...] = ()
    _changed: dict[int, UserWord | None]  # the keys changed since, each with the matcher's word

    def __init__(self) -> None:
        self._by_key: dict[int, UserWord] = {}

    @property
    def words(self) -> list[UserWord]:
        with LOCK:
            return list(self._by_key.values())

    def add(self, words: Sequence[UserWord]) -> None:
        """Add all of them, or raise and add none."""
        keys = word_keys([word.word for word in words], False)
        for word in filter(attrgetter("parts"), words):
            if word.parts and "".join("".join(word.parts).split()) != "".join(word.word.split()):
                raise InputError(f"the parts {list(word.parts)} do not spell {word.word!r}")
        caseless = iter(word_keys([word.word for word in words if word.ignore_case], True))
        with LOCK:
            if len(words) > len(self._by_key):  # starting again costs less than noting each change
                self._matcher = None
            for key, word in zip(keys, words, strict=True):
                self._discard(key)
                if word.ignore_case:
                    self._discard(key := next(caseless))
                self._by_key[key] = word

    def remove(self, words: Iterable[str]) -> None:
        words = list(words)
        with LOCK:
            for key in word_keys(words, False, False) + word_keys(words, True, False):
                if key in self._by_key:
                    self._discard(key)

    def matcher(
        self, alphabet: Alphabet, lexicon: Lexicon, filter_for: Callable[[str], int]
    ) -> UserWordMatcher:
        """The last one with the changes since, if that was for the same model."""
        with LOCK:
            last, self._matcher = self._matcher, None  # an interruption leaves it unusable
            if last is None or self._made_for != (alphabet, lexicon, filter_for):
                matcher = UserWordMatcher(alphabet, lexicon).changed([], self.words, filter_for)
            else:
                removed = list(filter(None, self._changed.values()))
                added = list(filter(None, map(self._by_key.get, self._changed)))
                matcher = last.changed(removed, added, filter_for)
            self._made_for, self._changed = (alphabet, lexicon, filter_for), {}
            self._matcher = matcher
            return matcher

    def _discard(self, key: int) -> None:
        """Both tables stay in the order of the last changes, which settles ties between words."""
        word = self._by_key.pop(key, None)
        if self._matcher is not None:
            self._changed[key] = self._changed.pop(key, word)

    def __getstate__(self) -> dict[str, Any]:
        with LOCK:
            return {"_by_key": self._by_key.copy()}
