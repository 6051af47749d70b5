"""Trains a Lemmatizer on words with lemmas, readings or inflections."""

import random
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from ...lang.ja.pronunciations import regular_pronunciation
from ...lattice.words import TaggedWords
from ...lexicons.entry import Entry
from .dictionary import LemmaDictionary
from .form import Form
from .learner import Learner
from .lemmatizer import MAX_GAP, Lemmatizer

EPOCHS = 2
RATE = 0.25
MIN_WEIGHT = 0.15
NEW_ENTRY_COST = 15_000


class GoldWord(NamedTuple):
    """What is not known is empty. The lemma may be a dictionary form or a norm."""

    word: str
    tag: str
    lemma: str = ""
    reading: str = ""
    inflection: str = ""


Corpus = Sequence[Sequence[GoldWord]]


def train_lemmatizer(
    entries: Iterable[Entry],
    corpora: Sequence[Corpus],
    norms: Mapping[str, str],
    compounds: Corpus = (),
) -> Lemmatizer:
    """A later corpus overrules an earlier one, so the most reliable comes last. `compounds` are
    learnt by heart, and overrule all. `norms` are for the words that the dictionary lacks."""
    entries = list(entries)
    data: dict[str, Any] = {
        "senses": LemmaDictionary.build(entries).data,
        "followers": [],
        "norms": [*norms.items()],
    }
    if not entries:
        return Lemmatizer(data)
    listed = Lemmatizer(data)
    if new := _new_entries(listed, [*corpora, compounds]):
        data["senses"] = LemmaDictionary.build(entries + new).data
    data["pronunciations"] = LemmaDictionary.build(_irregular_pronunciations(entries)).data
    data["followers"] = list(_count_followers(listed, corpora).items())
    data |= {"keys": np.zeros(0, np.uint64), "weights": np.zeros(0, np.int8)}
    learner, dice = Learner(Lemmatizer(data).chooser), random.Random(0)
    for corpus in corpora:
        learner.forget_steps()
        for _ in range(EPOCHS):
            for gold in dice.sample(corpus, len(corpus)):
                learner.learn(_path_of(gold), partial(_allowed, gold), RATE)
    learner.prune(MIN_WEIGHT)
    # One compound may make a rare form a rival in another, which the second round mends.
    for gold in [*compounds] * 2:
        learner.memorize(_path_of(gold), partial(_allowed, gold), MAX_GAP - 2 * MIN_WEIGHT)
    data["keys"], data["weights"] = learner.weights(MIN_WEIGHT)
    return Lemmatizer(data)


def _path_of(sentence: Sequence[GoldWord]) -> TaggedWords:
    return TaggedWords.of([one.word for one in sentence], [one.tag for one in sentence])


def _irregular_pronunciations(entries: Iterable[Entry]) -> Iterator[Entry]:
    """As `Lemmatizer.pronounce` looks them up. The likeliest entry decides."""
    likeliest: dict[tuple[str, str, str], str] = {}
    for one in sorted((one for one in entries if one.pronunciation), key=lambda one: one.cost or 0):
        likeliest.setdefault((one.word, one.tag.partition("-")[0], one.reading), one.pronunciation)
    for (word, tag, reading), sounds in likeliest.items():
        if reading and sounds != regular_pronunciation(word, tag, reading):
            yield Entry(word, tag, lemma=reading, reading=reading, norm=sounds)


def _allowed(sentence: Sequence[GoldWord], place: int, forms: Sequence[Form]) -> list[bool]:
    """Each kind of annotation counts if some form that is still allowed has it."""
    gold, marks = sentence[place], [True] * len(forms)
    for value, fields in (
        (gold.reading, [(form.reading,) for form in forms]),
        (gold.lemma, [(form.norm,) for form in forms]),
        (gold.lemma, [(form.lemma, form.norm) for form in forms]),
        (gold.inflection, [(form.inflection,) for form in forms]),
    ):
        narrower = [mark and value in own for mark, own in zip(marks, fields, strict=True)]
        marks = narrower if value and any(narrower) else marks
    return marks


def _new_entries(lemmatizer: Lemmatizer, corpora: Sequence[Corpus]) -> list[Entry]:
    """For the readings that the corpora have and the dictionary lacks, as those of many names."""
    seen = {
        (one.word, one.tag, one.reading) for corpus in corpora for gold in corpus for one in gold
    }
    new = []
    for word, tag, reading in sorted(seen):
        known = lemmatizer.entries_of(word)
        if reading and all(entry.reading != reading for entry in known):
            like = lemmatizer.list_forms(word, tag).forms[0]
            own_tag = tag.removesuffix(f"-{like.inflection.partition(';')[0]}")
            entry = Entry(word, own_tag, None, NEW_ENTRY_COST, like.inflection, like.lemma, reading)
            new.append(entry._replace(norm=like.norm))
    return new


def _count_followers(lemmatizer: Lemmatizer, corpora: Sequence[Corpus]) -> Counter[str]:
    """How often each tag follows each conjugation form, among the words that have only one form.

    Japanese spells many forms alike. This tells them apart even in a corpus that has only tags.
    """

    @cache
    def only_form(word: str, tag: str) -> str:
        forms = lemmatizer.list_forms(word, tag).forms
        names = {form.inflection.partition(";")[2].partition("-")[0] for form in forms} - {""}
        return names.pop() if len(names) == 1 else ""

    counts: Counter[str] = Counter()
    for gold in (gold for corpus in corpora for gold in corpus):
        for one, next_tag in zip(gold, [*(one.tag for one in gold[1:]), ""], strict=False):
            if form := only_form(one.word, one.tag):
                counts[f"{form} {next_tag}"] += 1
    return counts
