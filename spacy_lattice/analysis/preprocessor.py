"""The part of a pipeline that comes before any weights."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from ..characters.rules import Rules
from ..engine.resources import SharedResources
from ..engine.scanner import Scanner
from ..lexicons.entry import DictionaryReport
from ..lexicons.user_words import LOCK, UserWord, UserWords

# Words alone, or each with its tag, with None, or with the list of its parts.
Words = Mapping[str, str | Sequence[str] | None] | Iterable[str]


class Preprocessor:
    """The shared resources, the rules and the user words, compiled on demand into a Scanner."""

    def __init__(
        self,
        keep_addresses: bool = True,
        keep_numbers: bool = True,
        keep_latin: bool = True,
        keep_times: bool = False,
        keep_codes: bool = False,
    ) -> None:
        self.keep = (keep_addresses, keep_numbers, keep_latin, keep_times, keep_codes)
        self.resources = SharedResources()
        self.user = UserWords()
        self._compiled: Scanner | None = None

    @property
    def scanner(self) -> Scanner:
        """It never changes, and is the same object until the resources or the user words do."""
        return self._compiled or self._compile()

    def without_user_words(self, resources: SharedResources | None = None) -> "Preprocessor":
        """A copy with the same rules, and with these resources or its own."""
        copy = Preprocessor(*self.keep)
        copy.resources = resources or self.resources
        return copy

    def _compile(self) -> Scanner:
        with LOCK:
            if self._compiled is None:
                shared = self.resources
                alphabet, lexicon, tags = shared.alphabet, shared.lexicon, shared.tags
                matcher = self.user.matcher(alphabet, lexicon, tags.filter_for)
                rules = Rules(*self.keep, shared.spaced_words)
                self._compiled = Scanner(alphabet, lexicon, tags, rules, matcher)
            return self._compiled

    def set_resources(self, resources: SharedResources) -> None:
        with LOCK:
            self.resources, self._compiled = resources, None

    def add_words(self, words: Words, *, force: bool = True, ignore_case: bool = False) -> None:
        _refuse_string(words)
        pairs = words.items() if isinstance(words, Mapping) else ((word, None) for word in words)
        force, ignore_case = bool(force), bool(ignore_case)
        self.add(
            [
                UserWord(_plain(word), "", force, ignore_case, tuple(map(_plain, value)))
                if value is not None and isinstance(value, list | tuple)
                else UserWord(_plain(word), str(value or ""), force, ignore_case)
                for word, value in pairs
            ]
        )

    def add_dictionary(
        self,
        path: str | Path,
        *,
        format: str | None = None,
        force: bool = True,
        tags: bool = True,
        encoding: str | None = None,
        ignore_case: bool = False,
    ) -> DictionaryReport:
        with LOCK:  # a fork in the middle of an import would leave the child waiting for its end
            from .user_dictionary import read_user_words

        known = self.resources.tags if tags else None
        words, report = read_user_words(
            path, format, encoding, known, bool(force), bool(ignore_case)
        )
        self.add(words)
        return report

    def add(self, words: Sequence[UserWord]) -> None:
        """Add all of the words, or raise and add none."""
        self._check_tags(words)
        with LOCK:
            self._compiled = None
            self.user.add(words)

    def set_user_words(self, words: Sequence[UserWord]) -> None:
        """Put these in place of all the user words, or raise and change nothing."""
        self._check_tags(words)
        user = UserWords()
        user.add(words)
        with LOCK:
            self.user, self._compiled = user, None

    def _check_tags(self, words: Sequence[UserWord]) -> None:
        for tag in dict.fromkeys(word.tag for word in words):
            self.resources.tags.filter_for(tag)

    def remove_words(self, words: Iterable[str]) -> None:
        _refuse_string(words)
        words = list(words)  # the caller's generator must not run under the lock
        with LOCK:
            self._compiled = None
            self.user.remove(words)

    def to_dict(self) -> dict[str, Any]:
        return {"inventory": self.resources.to_dict(), "user_words": self.user.words}

    def from_dict(self, data: dict[str, Any]) -> "Preprocessor":
        resources = SharedResources.from_dict(data["inventory"])
        words = list(map(UserWord.restore, data["user_words"]))
        with LOCK:
            self.set_resources(resources)
            self.set_user_words(words)
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_compiled": None}


def _refuse_string(words: object) -> None:
    if isinstance(words, str):
        raise TypeError(f"words must be a list or a dict, as in [{words!r}], not one string")


def _plain(word: str) -> str:
    """A subclass, such as NumPy's, could not be saved. Other types get their error later."""
    return str.__str__(word) if isinstance(word, str) else word
