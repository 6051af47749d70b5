"""The part of a pipeline that comes before any weights."""

from collections.abc import Sequence
from typing import Any

from ..characters.gaps import gap_pattern
from ..characters.rules import Rules
from ..engine.resources import SharedResources
from ..engine.scanner import Scanner
from ..lexicons.user_patterns import UserPattern
from ..lexicons.user_words import LOCK, UserWord, UserWords
from ..native.cached import cached_property
from .editing import EditsUserWords
from .text_rules import TextRules


class Preprocessor(EditsUserWords):
    """The shared resources, the rules and the user words, compiled on demand into a Scanner."""

    def __init__(
        self,
        keep_addresses: bool = True,
        keep_numbers: bool = True,
        keep_latin: bool = True,
        keep_times: bool = False,
        keep_codes: bool = False,
        ignore_line_breaks: bool = False,
        ignore_spaces: bool = False,
    ) -> None:
        self.keep = (keep_addresses, keep_numbers, keep_latin, keep_times, keep_codes)
        self.text_rules = TextRules(gap_pattern(bool(ignore_line_breaks), bool(ignore_spaces)))
        self.user = UserWords()
        self.compiled: Scanner | None = None  # `scanner`, unless it is out of date

    @cached_property
    def resources(self) -> SharedResources:
        """Empty, until they are set."""
        return SharedResources()

    @property
    def _edited(self) -> "Preprocessor":
        return self

    @property
    def scanner(self) -> Scanner:
        """It never changes, and is the same object until the resources or the user words do."""
        return self.compiled or self._compile()

    def without_user_words(self, resources: SharedResources | None = None) -> "Preprocessor":
        """A copy with the same rules, and with these resources or its own."""
        copy = Preprocessor(*self.keep)
        copy.resources, copy.text_rules = (
            resources or self.resources,
            TextRules(self.text_rules.gaps),
        )
        return copy

    def _compile(self) -> Scanner:
        with LOCK:
            if self.compiled is None:
                shared = self.resources
                alphabet, lexicon, tags = shared.alphabet, shared.lexicon, shared.tags
                matcher = self.user.matcher(alphabet, lexicon, tags.filter_for)
                rules = Rules(*self.keep, shared.spaced_words)
                self.compiled = Scanner(alphabet, lexicon, tags, rules, matcher)
            return self.compiled

    def set_resources(self, resources: SharedResources) -> None:
        with LOCK:
            self.resources, self.compiled = resources, None

    def add(self, words: Sequence[UserWord]) -> None:
        """Add all of the words, or raise and add none."""
        self._check_tags(words)
        with LOCK:
            self.compiled = None
            self.user.add(words)

    def set_user_words(self, words: Sequence[UserWord]) -> None:
        """Put these in place of all the user words, or raise and change nothing."""
        self._check_tags(words)
        user = UserWords()
        user.add(words)
        with LOCK:
            self.user, self.compiled = user, None

    def set_patterns(self, patterns: Sequence[UserPattern], *, keep: bool = False) -> None:
        """A pattern that comes again replaces itself."""
        self._check_tags([pattern.check() for pattern in patterns])
        with LOCK:
            by_source = {one[:2]: one for one in (*self.text_rules.patterns * keep, *patterns)}
            self.text_rules = self.text_rules._replace(patterns=tuple(by_source.values()))
            self.compiled = None

    def _check_tags(self, words: Sequence[UserWord | UserPattern]) -> None:
        for tag in dict.fromkeys(word.tag for word in words):
            self.resources.tags.filter_for(tag)

    def remove(self, words: Sequence[str]) -> None:
        with LOCK:
            self.compiled = None
            self.user.remove(words)

    def to_dict(self) -> dict[str, Any]:
        users = {"user_words": self.user.words, "patterns": self.text_rules.patterns}
        return {"inventory": self.resources.to_dict(), **users}

    def from_dict(self, data: dict[str, Any]) -> "Preprocessor":
        resources = SharedResources.from_dict(data["inventory"])
        words = list(map(UserWord.restore, data["user_words"]))
        with LOCK:
            self.set_resources(resources)
            self.set_user_words(words)
            self.set_patterns([UserPattern(*fields) for fields in data.get("patterns", ())])
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "compiled": None}
