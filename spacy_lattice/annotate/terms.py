"""Overlapping terms for a search index."""

import re
from collections import Counter
from collections.abc import Iterable
from math import inf
from typing import NamedTuple

from ..engine.scanner import Scanner
from ..lattice.packed import PackedLattice
from ..lattice.view import Lattice
from ..lattice.words import TaggedWords

MAX_COMPOUND_WORDS = 4
_HIRAGANA = re.compile("[ぁ-ゖ]+")


class Term(NamedTuple):
    text: str
    start: int
    end: int


Candidate = tuple[int, int, float]  # a term's offsets, and its probability


def likely_terms(text: str, candidates: Iterable[Candidate], min_prob: float) -> list[Term]:
    return [Term(text[start:end], start, end) for start, end, p in candidates if p >= min_prob]


def find_terms(scanner: Scanner, packed: PackedLattice, path: TaggedWords) -> list[Candidate]:
    """By start, and then by end: the lattice's words; and with an infinite probability the best
    words, those of `path`, and the user words and lexicon words that lie inside a best word or
    join several."""
    lattice, text = Lattice(packed), packed.text
    probs: Counter[tuple[int, int]] = Counter()
    for edge in lattice.edges:
        probs[edge.start, edge.end] += edge.prob  # type: ignore[assignment]
    best = lattice.best.edges
    spans = {*path.offsets, *((edge.start, edge.end) for edge in best)}
    # For each offset, the number of the best word that has the character there.
    word_at = {at: number for number, edge in enumerate(best) for at in range(edge.start, edge.end)}
    for start, end in scanner.lexicon.find_words(scanner.alphabet, text):
        if start not in word_at or end - 1 not in word_at:
            continue  # the lattice is another model's
        first, last = best[word_at[start]], best[word_at[end - 1]]
        if first is last:
            is_term = end - start > 1 and not first.text.isascii()
        else:
            n_words = word_at[end - 1] - word_at[start] + 1
            is_term = (first.start, last.end) == (start, end) and n_words <= MAX_COMPOUND_WORDS
            is_term &= not _HIRAGANA.fullmatch(text, start, end)  # particles spell words by chance
        if is_term:
            spans.add((start, end))
    for start, end, word in scanner.user_words.find(text):
        if word.parts != () and not _cuts_latin(text, start, end):
            spans.add((start, end))
    return [(*span, inf if span in spans else probs[span]) for span in sorted(spans.union(probs))]


def _cuts_latin(text: str, start: int, end: int) -> bool:
    """As US would cut USB."""
    pairs = (text[at - 1 : at + 1] for at in (start, end) if 0 < at < len(text))
    return any(pair.isascii() and (pair.isalpha() or pair.isdigit()) for pair in pairs)
