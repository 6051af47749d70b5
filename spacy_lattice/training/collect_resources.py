"""Draws a pipeline's resources from its training corpus."""

import warnings
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..characters.alphabet import Alphabet
from ..engine.resources import SharedResources, hash_words
from ..errors import InputError
from ..files.text import read_lines
from ..lattice.tags import TagSet
from ..lexicons.cost_tables import CostTableBuilder
from ..lexicons.dictionary import Dictionary
from ..lexicons.families import find_families
from ..lexicons.listings import build_lexicon
from ..sentence import Sentence

Label = tuple[str, str]

# A few names with spaces in them do not make a language like Vietnamese.
MIN_SHARE_OF_SPACED_WORDS = 0.01


def collect_resources(
    sentences: Sequence[Sentence], dictionary: Dictionary, variants: Mapping[str, str]
) -> SharedResources:
    entries, tags = dictionary.entries, _make_tag_set(sentences)
    forms = Counter(form for sentence in sentences for form in sentence.forms)
    characters = {character for sentence in sentences for character in sentence.text}
    characters.update(entry.word for entry in entries if len(entry.word) == 1)
    blank = Alphabet()
    pairs = sorted((ord(variant), ord(usual)) for variant, usual in variants.items())
    seen = sorted({blank.spell(c)[0] for c in characters if blank.novel_kind(c)})
    alphabet = Alphabet(pairs, seen, find_families(entries, Alphabet(pairs)))
    n_spaced = sum(count for form, count in forms.items() if " " in form)
    return SharedResources(
        alphabet,
        build_lexicon(entries, alphabet, _make_cost_tables(sentences, dictionary, tags)),
        tags,
        n_spaced > MIN_SHARE_OF_SPACED_WORDS * forms.total(),
        np.unique(hash_words(forms)),
    )


def extend_resources(base: SharedResources, sentences: Sequence[Sentence]) -> SharedResources:
    """The base pipeline's resources, with the tags that only the new corpus has."""
    labels = _count_labels(sentences)
    new = Counter({label: n for label, n in labels.items() if base.tags.find(*label) is None})
    if 2 * new.total() > labels.total():
        examples = " ".join(tag for (tag, _), _ in new.most_common(8))
        raise InputError(
            f"the corpus's tag set does not fit the base pipeline's: {new.total()} of its "
            f"{labels.total()} tagged words have tags that the pipeline lacks, such as {examples}"
        )
    if new:  # a mistyped tag would otherwise go unnoticed
        listed = ", ".join(
            f"{tag if pos in ('', tag) else f'{tag} with {pos}'} ({count})"
            for (tag, pos), count in new.most_common()
        )
        message = (
            f"the base pipeline lacks these tags, and gains them (with their counts): {listed}"
        )
        warnings.warn(message, stacklevel=1)
    tags = TagSet([*base.tags.labels, *new], base.tags.symbol, base.tags.punctuation)
    forms = hash_words({form for sentence in sentences for form in sentence.forms})
    vocabulary = np.union1d(np.array(base.vocabulary, np.uint32), forms)
    return SharedResources(base.alphabet, base.lexicon, tags, base.spaced_words, vocabulary)


def read_variants(path: str | Path) -> dict[str, str]:
    """Lines of a character and the one to read it as, which is how OpenCC's tables begin."""
    variants = {}
    for number, line in enumerate(read_lines(path), 1):
        fields = line.split()
        if not fields or line.startswith("# "):
            continue
        if len(fields) < 2 or len(fields[0]) != 1 or len(fields[1]) != 1:
            raise InputError.at(path, number, f"expected two characters, not {line!r}")
        variants[fields[0]] = fields[1]
    # One step must do: a character's usual form may itself be listed.
    return {one: variants.get(other, other) for one, other in variants.items() if one != other}


def with_pos(sentence: Sentence, tag_map: Mapping[str, str]) -> Sentence:
    words = tuple(word._replace(pos=tag_map.get(word.tag, word.pos)) for word in sentence.words)
    return replace(sentence, words=words)


def _count_labels(sentences: Iterable[Sentence]) -> Counter[Label]:
    """A word that lacks the tag or the part of speech that its like have adds no label."""
    counts = Counter((word.tag, word.pos) for sentence in sentences for word in sentence.words)
    complete = [(tag, pos) for tag, pos in counts if tag and pos]
    covered = {("", ""), *((tag, "") for tag, _ in complete), *(("", pos) for _, pos in complete)}
    labels: Counter[Label] = Counter()
    for (tag, pos), count in counts.items():
        if (tag, pos) not in covered:
            labels[tag or pos, pos] += count
    return labels


def _make_cost_tables(
    sentences: Iterable[Sentence], dictionary: Dictionary, tags: TagSet
) -> CostTableBuilder | None:
    if dictionary.connections is None:
        return None
    numbers = {label: number for number, label in enumerate(tags.labels)}
    uses = Counter(
        (form, numbers[label])
        for sentence in sentences
        for form, word in zip(sentence.forms, sentence.words, strict=True)
        if (label := (word.tag or word.pos, word.pos)) in numbers
    )
    return CostTableBuilder(dictionary.entries, dictionary.connections, uses, len(tags))


def _make_tag_set(sentences: Sequence[Sentence]) -> TagSet:
    """Unseen symbols and punctuation get the label that most of the seen ones can take."""
    labels = [label for label, _ in _count_labels(sentences).most_common()] or [("", "")]
    blank = Alphabet()
    uses = {
        (sentence.text[word.start], (word.tag or word.pos, word.pos))
        for sentence in sentences
        for word in sentence.words
        if word.end - word.start == 1
    }

    def choose(kind: str, pos: str) -> int | None:
        votes = Counter(label for mark, label in uses if blank.novel_kind(mark) == kind)
        voted = [label for label in labels if votes[label]]
        if any(label[1] for label in labels):
            voted = [label for label in voted if label[1] == pos] or [(pos, pos)]
            labels.extend(set(voted) - set(labels))
        return labels.index(max(voted, key=votes.__getitem__)) if voted else None

    symbol, punctuation = choose("symbol", "SYM"), choose("punctuation", "PUNCT")
    return TagSet(labels, punctuation if symbol is None else symbol, punctuation)
