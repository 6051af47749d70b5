"""Overlapping terms for a search index."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ..lattice.view import Lattice
from .preprocessor import Preprocessor

MAX_COMPOUND_WORDS = 4
_HIRAGANA = re.compile("[ぁ-ゖ]+")


class Term(NamedTuple):
    text: str
    start: int
    end: int


def search_terms(
    lattice: Lattice,
    preprocessor: Preprocessor,
    min_prob: float,
    more: Iterable[tuple[int, int]] = (),
) -> list[Term]:
    """By start, and then by end: the best words, the other words with a probability of at least
    `min_prob`, and the user words and lexicon words that lie inside a best word or join several.
    `more` has the offsets of any others."""
    text, resources = lattice.text, preprocessor.resources
    probs: Counter[tuple[int, int]] = Counter()
    for edge in lattice.edges:
        probs[edge.start, edge.end] += edge.prob  # type: ignore[assignment]
    best = lattice.best.edges
    spans = {span for span, prob in probs.items() if prob >= min_prob}.union(more)
    spans.update((edge.start, edge.end) for edge in best)
    # For each offset, the number of the best word that has the character there.
    word_at = {at: number for number, edge in enumerate(best) for at in range(edge.start, edge.end)}
    listed = resources.lexicon.find_words(resources.alphabet, text)
    users = [
        (start, end) for start, end, word in preprocessor.find_user_words(text) if word.parts != ()
    ]
    for start, end in listed:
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
    spans.update(span for span in users if not _cuts_latin(text, *span))
    return [Term(text[start:end], start, end) for start, end in sorted(spans)]


def _cuts_latin(text: str, start: int, end: int) -> bool:
    """As US would cut USB."""
    pairs = (text[at - 1 : at + 1] for at in (start, end) if 0 < at < len(text))
    return any(pair.isascii() and (pair.isalpha() or pair.isdigit()) for pair in pairs)
