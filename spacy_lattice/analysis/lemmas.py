"""Chooses among a word's senses, by its tag and the tag of the word after it."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache

from ..lexicons.senses import Sense, Senses, shared_start
from ..sentence import Sentence


def fitting_senses(senses: Senses, word: str, tag: str) -> list[Sense]:
    """The senses whose part of speech and conjugation type are nearest to the tag."""
    found = senses.of(word)
    if not found and not word.isascii():
        found = senses.of(unicodedata.normalize("NFKC", word))
    if len(found) < 2:
        return found
    fits = [_fit(tag, sense.tag, sense.inflection) for sense in found]
    best = max(fits)
    return [sense for sense, fit in zip(found, fits, strict=True) if fit == best]


@lru_cache(1 << 14)
def _fit(tag: str, sense_tag: str, inflection: str) -> int:
    return shared_start(tag.split("-"), f"{sense_tag}-{inflection.partition(';')[0]}".split("-"))


def choose_sense(senses: list[Sense], next_tag: str, followers: Mapping[str, int]) -> Sense:
    """Japanese spells many conjugation forms alike, and the next word tells which one it is."""
    if len(senses) == 1:
        return senses[0]
    return max(senses, key=lambda sense: followers.get(_pair(sense, next_tag), 0))


def count_followers(sentences: Iterable[Sentence], senses: Senses) -> dict[str, int]:
    """How often each tag follows each conjugation form, among words that have only one form."""
    fitting = cache(lambda word, tag: fitting_senses(senses, word, tag))
    counts: Counter[str] = Counter()
    for sentence in sentences:
        tags = [word.tag for word in sentence.words]
        for form, tag, next_tag in zip(sentence.forms, tags, [*tags[1:], ""], strict=False):
            pairs = {_pair(sense, next_tag) for sense in fitting(form, tag) if sense.inflection}
            if len(pairs) == 1:
                counts.update(pairs)
    return dict(counts)


def _pair(sense: Sense, next_tag: str) -> str:
    return f"{sense.inflection.partition(';')[2].partition('-')[0]} {next_tag}"
