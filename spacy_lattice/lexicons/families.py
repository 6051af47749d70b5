"""Groups ideographs by how a dictionary uses them.

A corpus shows few of the characters of names or of transliterations; a dictionary shows them all.
With a family in place of the character, what is learnt of one carries over to the others.
"""

from collections import Counter
from collections.abc import Iterable

import numpy as np

from ..characters.alphabet import Alphabet
from .entry import Entry

N_FAMILIES = 64
MIN_USES = 3
ROUNDS = 20


def find_families(entries: Iterable[Entry], alphabet: Alphabet) -> np.ndarray:
    """(character, family from 1) pairs, by k-means over the tags and places of their uses."""
    uses: Counter[tuple[int, str, bool, bool]] = Counter()
    for word, tag in {(entry.word, entry.tag) for entry in entries}:
        codes = alphabet.spell(word)
        uses.update((code, tag, i == 0, i == len(codes) - 1) for i, code in enumerate(codes))
    totals: Counter[int] = Counter()
    for use, count in uses.items():
        totals[use[0]] += count
    codes = tuple(sorted(c for c, n in totals.items() if n >= MIN_USES and alphabet.is_han(c)))
    if len(codes) < 4 * N_FAMILIES:
        return np.zeros((0, 2), np.uint32)
    rows = {code: row for row, code in enumerate(codes)}
    columns = {role: i for i, role in enumerate(sorted({use[1:] for use in uses}))}
    profiles = np.zeros((len(rows), len(columns)))
    for use, count in uses.items():
        if use[0] in rows:
            profiles[rows[use[0]], columns[use[1:]]] = (count / totals[use[0]]) ** 0.5
    weights = np.sqrt([totals[code] for code in codes])
    return np.column_stack([codes, 1 + _cluster(profiles, weights)]).astype(np.uint32)


def _cluster(points: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """The points have unit length, so the nearest centre is the one with the largest product."""
    first = np.random.default_rng(0).choice(len(points), N_FAMILIES, False, weights / weights.sum())
    centres = points[first]
    for _ in range(ROUNDS):
        nearest = (points @ centres.T).argmax(axis=1)
        centres = ((nearest == np.arange(N_FAMILIES)[:, None]) * weights) @ points
        centres /= np.maximum(np.linalg.norm(centres, axis=1, keepdims=True), 1e-9)
    return nearest
