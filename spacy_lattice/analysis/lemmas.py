"""Chooses among a word's entries, by its tag and the tag of the word after it."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache

from ..lexicons.lemma_dictionary import LemmaDictionary, LemmaEntry, shared_start
from ..lexicons.user_words import UserWord
from ..sentence import Sentence
from .preprocessor import Preprocessor


def fitting_entries(dictionary: LemmaDictionary, word: str, tag: str) -> list[LemmaEntry]:
    """The entries whose part of speech and conjugation type are nearest to the tag."""
    found = dictionary.of(word)
    if not found and not word.isascii():
        found = dictionary.of(unicodedata.normalize("NFKC", word))
    if len(found) < 2:
        return found
    fits = [_fit(tag, entry.tag, entry.inflection) for entry in found]
    best = max(fits)
    return [entry for entry, fit in zip(found, fits, strict=True) if fit == best]


@lru_cache(1 << 14)
def _fit(tag: str, entry_tag: str, inflection: str) -> int:
    return shared_start(tag.split("-"), f"{entry_tag}-{inflection.partition(';')[0]}".split("-"))


def choose_entry(
    entries: list[LemmaEntry], next_tag: str, followers: Mapping[str, int]
) -> LemmaEntry:
    """Japanese spells many conjugation forms alike, and the next word tells which one it is."""
    if len(entries) == 1:
        return entries[0]
    return max(entries, key=lambda entry: followers.get(_pair(entry, next_tag), 0))


def count_followers(sentences: Iterable[Sentence], dictionary: LemmaDictionary) -> dict[str, int]:
    """How often each tag follows each conjugation form, among words that have only one form."""
    fitting = cache(lambda word, tag: fitting_entries(dictionary, word, tag))
    counts: Counter[str] = Counter()
    for sentence in sentences:
        tags = [word.tag for word in sentence.words]
        for form, tag, next_tag in zip(sentence.forms, tags, [*tags[1:], ""], strict=False):
            pairs = {_pair(entry, next_tag) for entry in fitting(form, tag) if entry.inflection}
            if len(pairs) == 1:
                counts.update(pairs)
    return dict(counts)


def _pair(entry: LemmaEntry, next_tag: str) -> str:
    return f"{entry.inflection.partition(';')[2].partition('-')[0]} {next_tag}"


def user_forms(
    preprocessor: Preprocessor, text: str, offsets: Sequence[tuple[int, int]]
) -> dict[int, UserWord]:
    """By their place among the `offsets`, the words that are user words or parts of one."""
    starts = {start: i for i, (start, _) in enumerate(offsets)}
    forms: dict[int, UserWord] = {}
    for start, end, word in preprocessor.find_user_words(text):
        first, count = starts.get(start), len(word.parts or "1")
        if first is None or first + count > len(offsets) or offsets[first + count - 1][1] != end:
            continue
        if count == 1:
            forms.setdefault(first, word)
        for i, reading in enumerate(word.reading.split()[:count] if count > 1 else (), first):
            forms.setdefault(i, UserWord(text[slice(*offsets[i])], reading=reading))
    return forms
