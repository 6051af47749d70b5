"""The RankBoost learner, which weighs one feature a round."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from .rankboost_kernel import Booster

MAX_CANDIDATES = 128  # as in papers/huang2007/masks.pxd
UPDATES = ("collins", "once", "regularised")


class Pairs(NamedTuple):
    """Lists of candidates, and the features that tell the best from the others: see Booster."""

    losses: np.ndarray
    lists: np.ndarray
    masks: np.ndarray
    favours: np.ndarray
    first_entry: np.ndarray
    entries: np.ndarray
    n_features: int


@dataclass
class RankBoost:
    """An epoch is `rounds` rounds. Features of fewer than `min_lists` lists are left out.

    collins       a step is damped by `smoothing`, a share of the whole loss
    once          the same, and no feature is updated twice
    regularised   a weight costs `penalty` times its feature's first loss, times 2 cosh(weight) - 2
    """

    update: str = "once"
    rounds: int = 10_000
    smoothing: float = 0.0025
    penalty: float = 0.5
    min_lists: int = 2

    def __post_init__(self) -> None:
        if self.update not in UPDATES:
            raise ValueError(f"update must be one of {', '.join(UPDATES)}, not {self.update!r}")
        if not (min(self.rounds, self.min_lists) >= 1 and min(self.smoothing, self.penalty) > 0):
            raise ValueError(f"{self} needs rounds and min_lists >= 1, smoothing and penalty > 0")

    def booster(self, pairs: Pairs) -> Booster:
        if self.update == "regularised":
            return Booster(pairs, 0, self.penalty, False)
        return Booster(pairs, self.smoothing, 0, self.update == "once")


def fit_baseline(importances: np.ndarray, leads: np.ndarray) -> float:
    """The weight w from 0 to 10 that minimises the sum of importance × exp(-w × lead)."""
    leads, logs = leads[importances > 0], np.log(importances[importances > 0])
    if not len(leads):
        return 1.0
    low, high = 0.0, 10.0
    for _ in range(30):  # the loss is convex, so the sign of its slope says which way to go
        middle = (low + high) / 2
        exponents = logs - middle * leads
        falling = (leads * np.exp(exponents - exponents.max())).sum() > 0
        low, high = (middle, high) if falling else (low, middle)
    return high
