"""Makes a Reader's model from a word list, and from texts in which some syllables are known."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...lattice.words import TaggedWords
from .dictionary import MAX_WORD, ReadingDictionary, units_of, unpack_rows
from .features import Context, context_features, list_choices

STEP = 1 / 32  # of a stored weight
MIN_WEIGHT = 2  # in steps
PENALTY = 2.0
ROUNDS = 60
RATE = 0.5


class Entry(NamedTuple):
    """Of a word's readings the most frequent is the likeliest, or else the first. `kind` is
    anything that the source says of it, such as "name", and becomes a feature."""

    word: str
    reading: str  # with a space between syllables
    frequency: float = 1
    kind: str = ""


Example = tuple[TaggedWords, Mapping[int, str]]  # with the known syllables, by their offsets
Sample = tuple[list[list[str]], int]  # each syllable's features, and the number of the right one


def train_reader(
    entries: Iterable[Entry], variants: Mapping[str, str], examples: Iterable[Example] = ()
) -> dict[str, Any]:
    """What a model file holds. `variants` leads from one script's characters to the other's."""
    data = build_dictionary(entries, variants)
    weights = fit(list(list_samples(data, examples)))
    return data | {"weights": pack_rows((name, str(weight)) for name, weight in weights.items())}


def pack_rows(rows: Iterable[tuple[str, str]]) -> np.ndarray:
    return np.frombuffer("".join(f"{a}\t{b}\t" for a, b in sorted(rows)).encode(), np.uint8)


def build_dictionary(entries: Iterable[Entry], variants: Mapping[str, str]) -> dict[str, Any]:
    fold = str.maketrans(dict(variants))
    usable = [one for one in entries if len(one.reading.split()) == len(one.word) <= MAX_WORD]
    usable.sort(key=lambda entry: -entry.frequency)
    alone: defaultdict[str, dict[str, None]] = defaultdict(dict)  # ordered sets
    inside: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for word, reading, _, _ in usable:
        for character, syllable in zip(word, reading.split(), strict=True):
            (inside if len(word) > 1 else alone)[character][syllable] = None
    for character in {*inside, *variants}.difference(alone):
        if known := inside.get(character) or alone.get(variants[character]):
            alone[character] = known
    usual = {character: next(iter(syllables)) for character, syllables in alone.items()}
    words: defaultdict[str, dict[str, None]] = defaultdict(dict)
    for word, reading, _, _ in usable:
        if len(folded := word.translate(fold)) > 1:
            pairs = zip(folded, reading.split(), strict=True)
            words[folded][" ".join(s * (s != usual.get(c)) for c, s in pairs)] = None
    characters = (
        (character, " ".join(own) + "|" + " ".join(s for s in inside[character] if s not in own))
        for character, own in alone.items()
    )
    return {
        "variants": pack_rows(variants.items()),
        "characters": pack_rows(characters),
        "words": pack_rows((word, "|".join(readings)) for word, readings in words.items()),
        "traits": pack_rows(_traits(usable, fold)),
    }


def _traits(entries: Sequence[Entry], fold: Mapping[int, str]) -> Iterator[tuple[str, str]]:
    """What the word list says of each syllable of a character that has several: its kinds, and its
    share of the character's words. They let the model read a character that no example has."""
    counts: defaultdict[str, defaultdict[str, Counter[str]]]
    counts, kinds = defaultdict(lambda: defaultdict(Counter)), defaultdict(set)
    folded = {entry._replace(word=entry.word.translate(fold)): None for entry in entries}
    for word, reading, frequency, kind in folded:
        for place, (character, syllable) in enumerate(zip(word, reading.split(), strict=True)):
            groups = counts[character]
            groups["words"][syllable] += len(word) > 1
            if len(word) == 1:
                kinds[character + syllable].add(kind)
                continue
            groups["tokens"][syllable] += round(frequency)
            for group in filter(None, ("last" if place else "first", kind)):
                groups[group][syllable] += 1
    for character, groups in counts.items():
        for syllable in groups["words"] if len(groups["words"]) > 1 else ():
            shares = [
                f"{group}:{min(int(-2 * math.log((count[syllable] + 0.5) / (total + 1))), 7)}"
                for group, count in groups.items()
                if (total := sum(count.values()))
            ]
            yield character + syllable, " ".join(sorted([*kinds[character + syllable], *shares]))


def list_samples(data: dict[str, Any], examples: Iterable[Example]) -> Iterator[Sample]:
    dictionary, traits = ReadingDictionary(data), dict(unpack_rows(data["traits"]))
    for path, known in examples:
        words, pos = path.words, path.pos
        context = Context.of(dictionary, words, pos)
        for number, (start, end) in enumerate(path.offsets):
            if known.keys().isdisjoint(range(start, end)):
                continue
            units = units_of(words[number])
            for choice in list_choices(dictionary, traits, units, pos[number]):
                right = known.get(start + len("".join(units[: choice.place])))
                if choice.features and right in choice.syllables:
                    more = context_features(dictionary, context, number, choice)
                    rows = [a + b for a, b in zip(choice.features, more, strict=True)]
                    yield rows, choice.syllables.index(right)


def fit(samples: Sequence[Sample]) -> dict[str, int]:
    """A softmax over each sample's syllables, with an L2 penalty, by AdaGrad with momentum."""
    if not samples:
        return {}
    numbers: dict[str, int] = {}
    rows = [row for own, _ in samples for row in own]
    features = np.array([numbers.setdefault(one, len(numbers)) for row in rows for one in row])
    row_of = np.repeat(np.arange(len(rows)), list(map(len, rows)))
    sizes = np.array([len(own) for own, _ in samples])
    starts = np.cumsum(sizes) - sizes
    rights = starts + [right for _, right in samples]
    weights, speed, squares = np.zeros(len(numbers)), np.zeros(len(numbers)), np.ones(len(numbers))
    for _ in range(ROUNDS):
        scores = np.bincount(row_of, weights[features], len(rows))
        errors = np.exp(scores - np.maximum.reduceat(scores, starts).repeat(sizes))
        errors /= np.add.reduceat(errors, starts).repeat(sizes)
        errors[rights] -= 1
        gradient = np.bincount(features, errors[row_of]) + PENALTY * weights
        squares += gradient**2
        speed = 0.8 * speed + gradient / np.sqrt(squares)
        weights -= RATE * speed
    steps = np.rint(weights / STEP).astype(int).tolist()
    return {name: one for name, one in zip(numbers, steps, strict=True) if abs(one) >= MIN_WEIGHT}
