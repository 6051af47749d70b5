"""The loss over a lattice's paths, and its gradient for the scores of the edges."""

import numpy as np

from ..lattice.packed import PackedLattice

REWARD = 1000  # so large that only the paths with the most reward count


def add_scores(lattice: PackedLattice, scores: np.ndarray) -> PackedLattice:
    """A copy in which each edge has gained its score, with its new best path."""
    return lattice.rescored(np.ones(len(scores), np.float32), scores.astype(np.float32))


def path_loss(
    lattice: PackedLattice, scores: np.ndarray, rewards: np.ndarray
) -> tuple[float, np.ndarray]:
    """The negative log-probability of the target paths, once the edges have gained `scores`.

    The targets are the paths with the highest sum of `rewards`: one, unless a sentence is only
    partly annotated. The gradient is each edge's probability, less that among the targets.
    """
    probs, log_total = add_scores(lattice, scores).marginals()
    targets = add_scores(lattice, scores + REWARD * rewards.astype(np.float32))
    target_probs, log_targets = targets.marginals()
    log_targets -= REWARD * int(rewards[targets.best()].sum())
    return max(log_total - log_targets, 0.0), np.subtract(probs, target_probs, dtype=np.float32)
