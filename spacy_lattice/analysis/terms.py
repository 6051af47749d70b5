"""Overlapping terms for a search index."""

from collections import Counter
from typing import NamedTuple

from ..engine.resources import SharedResources
from ..lattice.view import Lattice


class Term(NamedTuple):
    text: str
    start: int
    end: int


def search_terms(lattice: Lattice, resources: SharedResources, min_prob: float) -> list[Term]:
    """The best words, the other words with a probability of at least `min_prob`, and the lexicon's
    words of two or more characters inside the best words. By start, and then by end."""
    text = lattice.text
    probs: Counter[tuple[int, int]] = Counter()
    for edge in lattice.edges:
        probs[edge.start, edge.end] += edge.prob  # type: ignore[assignment]
    spans = {span for span, prob in probs.items() if prob >= min_prob}
    for edge in lattice.best.edges:
        spans.add((edge.start, edge.end))
        if len(edge.text) > 2 and not edge.text.isascii():
            for start, end in resources.lexicon.find_words(resources.alphabet, edge.text):
                if end - start > 1:
                    spans.add((edge.start + start, edge.start + end))
    return [Term(text[start:end], start, end) for start, end in sorted(spans)]
