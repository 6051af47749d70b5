"""Whether two systems' scores on the same sentences differ by more than chance."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from .scores import Tally

RESAMPLES = 2000


class Comparison(NamedTuple):
    """Both p-values are two-sided."""

    difference: float  # in F1, the first system's less the second's
    bootstrap_p: float
    sign_test_p: float
    wins: int  # sentences on which the first system has the higher F1
    losses: int


def compare(first: Sequence[Tally], second: Sequence[Tally], score: str) -> Comparison:
    """`score` is a field of Tally: "seg", "joint" or "upos"."""
    # For each sentence: twice the right words, and the gold and predicted words, of each system.
    rows = np.array(
        [
            (
                2 * getattr(a, score),
                a.gold + a.predicted,
                2 * getattr(b, score),
                b.gold + b.predicted,
            )
            for a, b in zip(first, second, strict=True)
        ]
    )

    def difference(chosen: np.ndarray) -> float:
        right_a, size_a, right_b, size_b = chosen.sum(axis=0).tolist()
        return right_a / max(size_a, 1) - right_b / max(size_b, 1)

    observed = difference(rows)
    random = np.random.default_rng(0)
    # Centred on the observed difference, the resamples show what chance alone would give.
    extreme = sum(
        abs(difference(rows[random.integers(len(rows), size=len(rows))]) - observed)
        >= abs(observed)
        for _ in range(RESAMPLES)
    )
    margins = rows[:, 0] * rows[:, 3] - rows[:, 2] * rows[:, 1]
    wins, losses = int((margins > 0).sum()), int((margins < 0).sum())
    return Comparison(
        observed, (extreme + 1) / (RESAMPLES + 1), sign_test(wins, losses), wins, losses
    )


def sign_test(wins: int, losses: int) -> float:
    n = wins + losses
    log_all = math.lgamma(n + 1) - n * math.log(2)
    tail = sum(
        math.exp(log_all - math.lgamma(k + 1) - math.lgamma(n - k + 1))
        for k in range(min(wins, losses) + 1)
    )
    return min(2 * tail, 1.0)
