"""Trains a Lemmatizer on words with lemmas, readings or inflections."""

import random
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from ...lattice.words import TaggedWords
from ...lexicons.entry import Entry
from .dictionary import LemmaDictionary
from .form import Form
from .learner import Learner
from .lemmatizer import Lemmatizer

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
    entries: Iterable[Entry], corpora: Sequence[Corpus], norms: Mapping[str, str]
) -> Lemmatizer:
    """A later corpus overrules an earlier one, so the most reliable comes last. `norms` are for
    the words that the dictionary lacks."""
    entries = list(entries)
    data: dict[str, Any] = {
        "senses": LemmaDictionary.build(entries).data,
        "followers": [],
        "norms": [*norms.items()],
    }
    if not entries:
        return Lemmatizer(data)
    listed = Lemmatizer(data)
    if new := _new_entries(listed, corpora):
        data["senses"] = LemmaDictionary.build(entries + new).data
    data["followers"] = list(_count_followers(listed, corpora).items())
    data |= {"keys": np.zeros(0, np.uint64), "weights": np.zeros(0, np.int8)}
    learner, dice = Learner(Lemmatizer(data).chooser), random.Random(0)
    for corpus in corpora:
        learner.forget_steps()
        for _ in range(EPOCHS):
            for gold in dice.sample(corpus, len(corpus)):
                path = TaggedWords.of([one.word for one in gold], [one.tag for one in gold])
                learner.learn(path, partial(_allowed, gold), RATE)
    data["keys"], data["weights"] = learner.weights(MIN_WEIGHT)
    return Lemmatizer(data)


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
