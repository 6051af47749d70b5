"""Trains the boosted reranker on the lists that were collected."""

import numpy as np

from ...features.weights import Weights
from ...training.stage_config import Trainer
from .list_samples import ListSamples
from .rankboost import Pairs, RankBoost, fit_baseline
from .rankboost_kernel import Booster

MAX_EXPONENT = 100  # a pair that the baseline has hopelessly wrong must not overflow the loss


class BoostTrainer(Trainer):
    """`extras` are stored with the weights."""

    epochs = 1

    def __init__(self, samples: ListSamples, learner: RankBoost, extras: Weights) -> None:
        arrays = samples.arrays()
        importances, leads, entries = arrays["importances"], arrays["leads"], arrays["entries"]
        self.learner, self.extras = learner, extras
        self.baseline = fit_baseline(importances, leads)
        frequent = np.bincount(entries) >= learner.min_lists
        kept = frequent[entries]
        self.keys = samples.index.keys[frequent]
        self.pairs = Pairs(
            importances * np.exp(np.minimum(-self.baseline * leads, MAX_EXPONENT)),
            arrays["lists"],
            arrays["masks"],
            arrays["favours"],
            np.append(0, np.cumsum(kept))[arrays["first_entry"]],
            (np.cumsum(frequent) - 1).astype(np.uint32)[entries[kept]],
            len(self.keys),
        )

    def start(self, seed: int) -> Booster:
        return self.learner.booster(self.pairs)

    def epoch(self, state: Booster, sentences: np.ndarray) -> float:
        """Every round weighs the whole corpus, whichever sentences are named."""
        state.boost(self.learner.rounds)
        return state.loss

    def weights(self, state: Booster) -> Weights:
        values = state.weights.astype(np.float32)
        chosen = values != 0
        return {
            "keys": self.keys[chosen],
            "values": values[chosen],
            "baseline": self.baseline,
            **self.extras,
        }
