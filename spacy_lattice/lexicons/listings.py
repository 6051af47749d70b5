"""Sums up a dictionary's entries for each word as a listing: a few atoms for templates to use.

A dictionary's tags are only features, so they need not be the corpus's tags.
"""

import math
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from ..characters.alphabet import Alphabet
from ..native.names import hash_name
from .cost_tables import CostTableBuilder, EntryCost
from .entry import Entry
from .lexicon import LISTING_ATOMS, Lexicon
from .prefixes import MAX_WORD_LENGTH, build_trie

COST_STEP = 1500  # MeCab's costs run from about -3,000 to 15,000


def build_lexicon(
    entries: Iterable[Entry], alphabet: Alphabet, cost_tables: CostTableBuilder | None = None
) -> Lexicon:
    by_word: dict[tuple[int, ...], list[Entry]] = defaultdict(list)
    for entry in entries:
        codes = alphabet.spell(entry.word)
        if 0 < len(codes) <= MAX_WORD_LENGTH:  # no other word can be matched
            by_word[codes].append(entry)

    numbers: dict[tuple[int, tuple[str, ...], str, tuple[EntryCost, ...]], int] = {}
    words = {}
    for codes, own in by_word.items():
        ranked = sorted((_rank(one), one.tag, one.inflection, _frequency(one)) for one in own)
        tags = dict.fromkeys(f"{tag};{form.partition(';')[0]}" for _, tag, form, _ in ranked)
        forms = " ".join(sorted({form.partition(";")[2] for _, _, form, _ in ranked}))
        summary = (
            ranked[0][3],
            tuple(tags),
            forms,
            cost_tables.entry_costs(own) if cost_tables else (),
        )
        words[codes] = numbers.setdefault(summary, len(numbers) + 1)

    listings = np.zeros((len(numbers) + 1, len(LISTING_ATOMS)), np.uint32)
    for (frequency, names, forms, _), number in numbers.items():
        hashes = map(hash_name, [" ".join(sorted(names)), forms, *names])
        listing = [frequency, *hashes][: len(LISTING_ATOMS)]
        listings[number, : len(listing)] = listing
    depths, node_codes, values = map(np.asarray, build_trie(words))
    arrays = {"depths": depths, "codes": node_codes, "values": values, "listings": listings}
    if cost_tables:
        arrays |= cost_tables.arrays([entry_costs for *_, entry_costs in numbers])
    return Lexicon(arrays)


def _rank(entry: Entry) -> int:
    return -(entry.frequency or 0) if entry.cost is None else entry.cost


def _frequency(entry: Entry) -> int:
    """A rough logarithm of how common the word is, from 1."""
    if entry.cost is not None:
        return 1 + min(max((15000 - entry.cost) // COST_STEP, 0), 12)
    return 1 + min(int(math.log(max(entry.frequency or 1, 1), 3)), 12)
