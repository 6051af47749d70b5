"""The readings of compounds, from the dictionaries of IPADIC and Sudachi.

UniDic lists 富士 and 山 but not 富士山, so it cannot say how 山 is read there.
"""

import random
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from unicodedata import normalize

from align_readings import KANJI, Aligner, Record
from sudachipy import Dictionary

from spacy_lattice.lexicons.readers import read_entries

WORD = re.compile("[々ぁ-ゖァ-ヺー\u3400-\u9fff]{3,6}")
MAX_OBSCURE = 4  # characters in a name that only Sudachi has; the longer ones are addresses
PARTICLES = "をがのにはも"


def is_compound(word: str, tag: str) -> bool:
    is_noun = tag.startswith("名詞") and "人名" not in tag and "数" not in tag
    return is_noun and bool(WORD.fullmatch(word) and KANJI.search(word))


class Compounds:
    """IPADIC's likeliest reading, unless Sudachi has the word and lacks that one; or else Sudachi's
    only reading. IPADIC is far smaller, so its words count as well known."""

    def __init__(self, ipadic: Path) -> None:
        others: dict[str, set[str]] = defaultdict(set)
        for one in Dictionary().entries():
            if 2 < len(word := one.surface()) < 7:
                tag = "-".join(one.part_of_speech())
                if is_compound(word, tag) and (len(word) <= MAX_OBSCURE or "固有" not in tag):
                    others[word].add(one.reading_form())
        entries = (one for one in read_entries(ipadic) if is_compound(one.word, one.tag))
        likeliest = {one.word: one.reading for one in sorted(entries, key=lambda e: -(e.cost or 0))}
        self.readings = {word: min(own) for word, own in others.items() if len(own) == 1}
        self.readings |= {w: one for w, one in likeliest.items() if one in others.get(w, {one})}
        self.well_known = set(likeliest)

    def records(self, aligner: Aligner) -> Iterator[Record]:
        """Each before a particle. Only a well-known one may add a reading to the dictionary."""
        dice = random.Random(0)
        for word, reading in sorted(self.readings.items()):
            if aligner.entries_of(word):
                continue
            record, _ = aligner.label(word + dice.choice(PARTICLES), [(0, len(word), reading)])
            pairs = list(zip(record["words"], record["readings"], strict=True))[:-1]
            is_listed = all(
                any(entry.reading == read for entry in aligner.entries_of(part))
                for part, read in pairs
            )
            is_phrase = any(tag.startswith(("助", "連体詞")) for tag in record["tags"][:-1])
            if any(record["readings"]) and not is_phrase and (is_listed or word in self.well_known):
                yield record


def neighbours(record: Record) -> Iterator[tuple[tuple[str, str, int], str]]:
    """Each pair of words, twice: with the reading of the first, and with that of the second."""
    for words, readings in zip(*map(pairwise, (record["words"], record["readings"])), strict=True):
        yield from (((*words, at), one) for at, one in enumerate(readings) if one)


def without_conflicts(compounds: Iterable[Record], text: Iterable[Record]) -> Iterator[Record]:
    """A compound is learnt by its pairs of words, so none may mostly be read otherwise in text."""
    counts = Counter(found for record in text for found in neighbours(record))
    most: dict[tuple[str, str, int], int] = {}
    for (pair, _), count in counts.items():
        most[pair] = max(most.get(pair, 0), count)
    for record in compounds:
        inner = {key: values[:-1] for key, values in record.items()}
        if all(counts[pair, one] == most.get(pair, 0) for pair, one in neighbours(inner)):
            yield record


def shows_voicing(record: Record, aligner: Aligner) -> bool:
    """Whether it is a compound of two common nouns, of which the second may be voiced."""
    if len(record["words"]) != 3 or any("固有" in tag or "数詞" in tag for tag in record["tags"]):
        return False
    readings = {entry.reading for entry in aligner.entries_of(record["words"][1]) if entry.reading}
    return len(set(map(unvoiced, readings))) < len(readings)


def unvoiced(reading: str) -> str:
    return normalize("NFD", reading)[:1] + reading[1:]
