"""The methods with which the user of a tokenizer or an Analyzer changes its user words."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ..lexicons.entry import DictionaryReport
from ..lexicons.user_patterns import UserPattern
from ..lexicons.user_words import LOCK, UserWord

if TYPE_CHECKING:
    from .preprocessor import Preprocessor

# Words alone, or each with its tag, with None, or with the list of its parts.
Words = Mapping[str, str | Sequence[str] | None] | Iterable[str]
Patterns = Mapping[str | re.Pattern[str], str | None] | Iterable[str | re.Pattern[str]]


class EditsUserWords:
    @property
    def _edited(self) -> "Preprocessor":
        raise NotImplementedError

    def add_words(self, words: Words, *, force: bool = True, ignore_case: bool = False) -> None:
        """Add a list of user words, or a dict from word to its tag, to None, or to its parts.

        A list of parts is a rule that cuts the word there; an empty list only forbids the word.
        With `force=False` a word is kept only where the model finds a boundary plausible at both
        of its ends. With `ignore_case`, it matches in capitals and small letters alike.
        """
        _refuse_string(words)
        pairs = words.items() if isinstance(words, Mapping) else ((word, None) for word in words)
        force, ignore_case = bool(force), bool(ignore_case)
        self._edited.add(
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
        """Add the words of a dictionary file, and return its format and their number.

        `format` and `encoding` are detected unless they are given: see docs/user-words.md. With
        `tags=False` the file's tags are not used. `force` and `ignore_case` are as for `add_words`.
        """
        with LOCK:  # a fork in the middle of an import would leave the child waiting for its end
            from .user_dictionary import read_user_words

        known = self._edited.resources.tags if tags else None
        words, report = read_user_words(
            path, format, encoding, known, bool(force), bool(ignore_case)
        )
        self._edited.add(words)
        return report

    def add_patterns(self, patterns: Patterns) -> None:
        """Add a list of regular expressions whose matches are words, or a dict from each to a tag.

        A match outranks user words. Of two that overlap, the earlier wins, and then the longer.
        """
        _refuse_string(patterns)
        tags = patterns if isinstance(patterns, Mapping) else dict.fromkeys(patterns)
        compiled = [
            UserPattern(one.pattern, one.flags & ~re.UNICODE.value, str(tag or ""))
            if isinstance(one, re.Pattern)
            else UserPattern(_plain(one), 0, str(tag or ""))
            for one, tag in tags.items()
        ]
        self._edited.set_patterns(compiled, keep=True)

    def remove_words(self, words: Iterable[str]) -> None:
        """Take back user words. A word that was never added is passed over."""
        _refuse_string(words)
        self._edited.remove(list(words))  # the caller's generator must not run under the lock


def _refuse_string(words: object) -> None:
    if isinstance(words, str):
        raise TypeError(f"expected a list or a dict, as in [{words!r}], not one string")


def _plain(word: str) -> str:
    """A subclass, such as NumPy's, could not be saved. Other types get their error later."""
    return str.__str__(word) if isinstance(word, str) else word
