"""Compares a lattice's edges with the gold words."""

from collections.abc import Sequence

import numpy as np

from ..sentence import Word
from .packed import PackedLattice

RIGHT = 3


def grade(packed: PackedLattice, gold: Sequence[Word], *, with_pos: bool = False) -> np.ndarray:
    """For each edge: 0 for a wrong word, RIGHT for a right word and tag, and 1 or 2 between.

    A tag counts as right where the edge or the gold word has none.
    """
    by_span = {(word.start, word.end): word for word in gold}
    labels = packed.labels()
    grades = np.zeros(len(packed.edges), np.uint8)
    for i, (start, end, label) in enumerate(packed.edges[["start", "end", "label"]].tolist()):
        word = by_span.get((start, end))
        if word is None:
            continue
        tag, pos = labels[label]
        right_pos = not (pos and word.pos) or pos == word.pos
        right_tag = (not tag or tag == word.tag) if word.tag else right_pos
        grades[i] = 1 + right_tag + (right_pos if with_pos else right_tag)
    return grades


def oracle_path(packed: PackedLattice, grades: np.ndarray, n_gold: int) -> list[int]:
    return packed.oracle((grades == RIGHT).view(np.uint8), grades, n_gold)
