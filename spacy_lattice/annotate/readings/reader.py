"""Gives each word its syllables. It knows nothing of spaCy."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise, repeat
from typing import Any

from ...lattice.words import TaggedWords
from ...lexicons.user_words import UserWord
from .dictionary import MAX_WORD, ReadingDictionary, units_of, unpack_rows
from .features import Choice, Context, context_features, list_choices

CACHED_WORDS = 1 << 15
SURE = 120  # a lead, in stored weights, that a context hardly ever makes up for
Open = tuple[Choice, list[int]]  # with each syllable's score so far


class Reader:
    """A dictionary, and a linear model that chooses among a character's syllables. With no weights,
    the dictionary's first reading wins. `data` is what a model file holds."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.dictionary, self.traits = ReadingDictionary(data), dict(unpack_rows(data["traits"]))
        self.weights = {name: int(weight) for name, weight in unpack_rows(data["weights"])}
        self._cached = lru_cache(CACHED_WORDS)(self._prepare)

    def read(
        self, path: TaggedWords, user_words: Sequence[tuple[int, int, UserWord]] = ()
    ) -> list[str]:
        words, pos = path.words, path.pos
        context, readings = Context.of(self.dictionary, words, pos), []
        for number, word in enumerate(words):
            prepare = self._cached if len(word) <= MAX_WORD else self._prepare
            syllables, undecided = prepare(word, pos[number])
            syllables = syllables.copy()
            for choice, scores in undecided:
                more = map(self._score, context_features(self.dictionary, context, number, choice))
                totals = list(map(sum, zip(scores, more, strict=True)))
                syllables[choice.place] = choice.syllables[totals.index(max(totals))]
            readings.append(" ".join(syllables))
        _apply_user_words(readings, path, user_words)
        return readings

    def _prepare(self, word: str, pos: str) -> tuple[list[str], list[Open]]:
        """The word's likeliest syllables, and the choices that are left to its context."""
        units = units_of(word)
        if not any(map(self.dictionary.syllables, units)):
            return [], []
        syllables, undecided = [], []
        for choice in list_choices(self.dictionary, self.traits, units, pos):
            scores = list(map(self._score, choice.features)) or [0]
            syllables.append(choice.syllables[scores.index(max(scores))])
            if self.weights and len(scores) > 1 and max(scores) - sorted(scores)[-2] < SURE:
                undecided.append((choice._replace(features=[]), scores))
        return syllables, undecided

    def _score(self, features: Iterable[str]) -> int:
        return sum(map(self.weights.get, features, repeat(0)))


def _apply_user_words(
    readings: list[str], path: TaggedWords, found: Sequence[tuple[int, int, UserWord]]
) -> None:
    """A user word may be several words, which share out its syllables."""
    words = path.words if found else []
    for start, end, entry in reversed(found):  # so that the first has the last say
        first, syllables = path.first_from(start), entry.reading.split()
        if first is None or not syllables:
            continue
        stop = path.first_from(end) or len(words)
        if stop <= first or path.extent(first, stop) != (start, end):
            continue
        sizes = [len(units_of(word)) for word in words[first:stop]]
        if len(sizes) == 1 or len(sizes) == len(syllables):
            sizes = [len(syllables) // len(sizes)] * len(sizes)
        if sum(sizes) == len(syllables):
            spans = pairwise(accumulate(sizes, initial=0))
            readings[first:stop] = [" ".join(syllables[a:b]) for a, b in spans]
