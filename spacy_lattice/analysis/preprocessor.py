"""The part of a pipeline that comes before any weights."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from threading import RLock
from typing import Any

from ..characters.rules import Rules
from ..engine.resources import SharedResources
from ..engine.scanner import Scanner
from ..errors import InputError
from ..lexicons.entry import Entry
from ..lexicons.user_words import UserWord, UserWords

_lock = RLock()  # so that no thread stores a scanner that lacks another thread's new words


class Preprocessor:
    """The resources, the rules and the user words, compiled on demand into a Scanner."""

    def __init__(
        self, keep_addresses: bool = True, keep_numbers: bool = True, keep_latin: bool = True
    ) -> None:
        self.keep = (keep_addresses, keep_numbers, keep_latin)
        self.resources = SharedResources()
        self.user = UserWords()
        self._scanner: Scanner | None = None

    @property
    def scanner(self) -> Scanner:
        return self._scanner or self._compile()

    def without_user_words(self, resources: SharedResources | None = None) -> "Preprocessor":
        """A copy with the same rules, and with these resources or its own."""
        copy = Preprocessor(*self.keep)
        copy.resources = resources or self.resources
        return copy

    def _compile(self) -> Scanner:
        with _lock:
            if self._scanner is None:
                tags = {word.tag for word in self.user.words.values()}
                user_words = self.user.compile(
                    {tag: self.resources.tags.filter_for(tag) for tag in tags}
                )
                shared, rules = self.resources, Rules(*self.keep, self.resources.spaced_words)
                self._scanner = Scanner(
                    shared.alphabet, shared.lexicon, shared.tags, rules, user_words
                )
            return self._scanner

    def set_resources(self, resources: SharedResources) -> None:
        with _lock:
            self.resources, self._scanner = resources, None

    def add_words(
        self, words: Mapping[str, str | None] | Iterable[str], *, force: bool = True
    ) -> None:
        """Add user words, each with its tag or None for any. With `force=False` a word is kept
        only where the model finds a boundary plausible at both of its ends."""
        _refuse_string(words)
        pairs = words.items() if isinstance(words, Mapping) else ((word, None) for word in words)
        self._add(dict(self._check(word, tag or "", force) for word, tag in pairs))

    def add_dictionary(
        self,
        path: str | Path,
        *,
        force: bool = True,
        tags: bool = True,
        encoding: str | None = None,
    ) -> None:
        """Add the words of a word list, a jieba dictionary or MeCab CSV, with or without tags."""
        from ..lexicons.readers import read_entries

        words = {}
        for entry in read_entries(path, encoding):
            try:
                codes, word = self._check(entry.word, self._tag_of(entry) if tags else "", force)
            except InputError as error:
                raise InputError.at(path, entry.line, str(error)) from None
            words[codes] = word
        self._add(words)

    def remove_words(self, words: Iterable[str]) -> None:
        """Take back user words. A word that was never added is passed over."""
        _refuse_string(words)
        with _lock:
            self.user.remove(words)
            self._scanner = None

    def _check(self, word: str, tag: str, force: bool) -> tuple[tuple[int, ...], UserWord]:
        self.resources.tags.filter_for(tag)
        return self.user.spell(word), UserWord(word, tag, bool(force))

    def _add(self, words: dict[tuple[int, ...], UserWord]) -> None:
        with _lock:
            self.user.words.update(words)
            self._scanner = None

    def _tag_of(self, entry: Entry) -> str:
        """A corpus's tag may end in the conjugation type, which MeCab keeps in its own field."""
        longer = f"{entry.tag}-{entry.inflection.partition(';')[0]}"
        return longer if entry.inflection and self.resources.tags.find(longer) else entry.tag

    def to_dict(self) -> dict[str, Any]:
        return {"inventory": self.resources.to_dict(), "user_words": list(self.user.words.values())}

    def from_dict(self, data: dict[str, Any]) -> "Preprocessor":
        self.set_resources(SharedResources.from_dict(data["inventory"]))
        self.user.words.clear()
        self._add(dict(self._check(*word) for word in data["user_words"]))
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_scanner": None}


def _refuse_string(words: object) -> None:
    if isinstance(words, str):
        raise TypeError(f"words must be a list or a dict, as in [{words!r}], not one string")
