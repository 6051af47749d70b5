"""The part of a pipeline that comes before any weights."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, pairwise
from pathlib import Path
from threading import RLock
from typing import Any

from ..characters.rules import Rules
from ..engine.resources import SharedResources
from ..engine.scanner import Scanner
from ..lexicons.user_matcher import UserWordMatcher
from ..lexicons.user_words import UserWord, UserWords
from ..native.collector import collector_paused

# Words alone, or each with its tag, with None, or with the list of its parts.
Words = Mapping[str, str | Sequence[str] | None] | Iterable[str]

_lock = RLock()  # so that no thread stores a scanner that lacks another thread's new words


class Preprocessor:
    """The shared resources, the rules and the user words, compiled on demand into a Scanner."""

    def __init__(
        self,
        keep_addresses: bool = True,
        keep_numbers: bool = True,
        keep_latin: bool = True,
        keep_times: bool = False,
    ) -> None:
        self.keep = (keep_addresses, keep_numbers, keep_latin, keep_times)
        self.resources = SharedResources()
        self.user = UserWords()
        self._compiled: tuple[Scanner, list[UserWord], bool] | None = None

    @property
    def scanner(self) -> Scanner:
        return (self._compiled or self._compile())[0]

    @property
    def has_user_forms(self) -> bool:
        """Whether any user word has a lemma, a reading or a norm."""
        return (self._compiled or self._compile())[2]

    def find_user_words(self, text: str) -> list[tuple[int, int, UserWord]]:
        """Each user word in the text with its offsets, whether or not it became a token."""
        scanner, words, _ = self._compiled or self._compile()
        found = scanner.user_words.find(text) if words else []
        return [(start, end, words[number]) for start, end, number in found]

    def user_spans(self, text: str) -> list[tuple[int, int]]:
        """The offsets of each user word in the text, or of its parts if it is a rule to split."""
        spans: list[tuple[int, int]] = []
        for start, end, word in self.find_user_words(text):
            cuts = accumulate(map(len, (word.parts or ())[:-1]), initial=start)
            spans += pairwise([*cuts, end]) if word.parts != () else ()
        return spans

    def without_user_words(self, resources: SharedResources | None = None) -> "Preprocessor":
        """A copy with the same rules, and with these resources or its own."""
        copy = Preprocessor(*self.keep)
        copy.resources = resources or self.resources
        return copy

    @collector_paused()
    def _compile(self) -> tuple[Scanner, list[UserWord], bool]:
        with _lock:
            if self._compiled is None:
                shared, words = self.resources, self.user.words
                filters = {tag: shared.tags.filter_for(tag) for tag in {one.tag for one in words}}
                matcher = UserWordMatcher(words, shared.alphabet, shared.lexicon, filters)
                rules = Rules(*self.keep, shared.spaced_words)
                scanner = Scanner(shared.alphabet, shared.lexicon, shared.tags, rules, matcher)
                has_forms = any(word.lemma or word.reading or word.norm for word in words)
                self._compiled = scanner, words, has_forms
            return self._compiled

    def set_resources(self, resources: SharedResources) -> None:
        with _lock:
            self.resources, self._compiled = resources, None

    @collector_paused()
    def add_words(self, words: Words, *, force: bool = True, ignore_case: bool = False) -> None:
        _refuse_string(words)
        pairs = words.items() if isinstance(words, Mapping) else ((word, None) for word in words)
        force, ignore_case = bool(force), bool(ignore_case)
        self.add(
            [
                UserWord(word, "", force, ignore_case, tuple(value))
                if value is not None and isinstance(value, list | tuple)
                else UserWord(word, str(value or ""), force, ignore_case)
                for word, value in pairs
            ]
        )

    @collector_paused()
    def add_dictionary(
        self,
        path: str | Path,
        *,
        force: bool = True,
        tags: bool = True,
        encoding: str | None = None,
        ignore_case: bool = False,
    ) -> None:
        from .user_dictionary import read_user_words

        known = self.resources.tags if tags else None
        self.add(read_user_words(path, encoding, known, bool(force), bool(ignore_case)))

    def add(self, words: Sequence[UserWord]) -> None:
        """Add all of the words, or raise and add none."""
        for tag in dict.fromkeys(word.tag for word in words):
            self.resources.tags.filter_for(tag)
        with _lock:
            self.user.add(words)
            self._compiled = None

    def remove_words(self, words: Iterable[str]) -> None:
        _refuse_string(words)
        with _lock:
            self.user.remove(words)
            self._compiled = None

    def to_dict(self) -> dict[str, Any]:
        return {"inventory": self.resources.to_dict(), "user_words": self.user.words}

    @collector_paused()
    def from_dict(self, data: dict[str, Any]) -> "Preprocessor":
        self.set_resources(SharedResources.from_dict(data["inventory"]))
        self.user = UserWords()
        self.add(list(map(UserWord.restore, data["user_words"])))
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_compiled": None}


def _refuse_string(words: object) -> None:
    if isinstance(words, str):
        raise TypeError(f"words must be a list or a dict, as in [{words!r}], not one string")
