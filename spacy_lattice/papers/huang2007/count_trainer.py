"""The trainer for models that are counts."""

from typing import Any

import numpy as np

from ...engine.stage import GivenWords
from ...features.weights import Weights
from ...training.run import TrainingRun
from ...training.stage_config import Trainer
from .events import Events


class CountingTrainer(Trainer):
    """An owner is rare when it occurs at most `rare` times. `extras` are stored with the counts."""

    epochs = 1

    def __init__(
        self, run: TrainingRun, events: Events, rare: float, extras: dict[str, Any]
    ) -> None:
        engine, ends = run.engine(GivenWords(), events), [0]
        for sentence, gold in zip(run.sentences, run.gold, strict=True):
            if gold.complete:
                engine.analyse(sentence.text, gold)
            ends.append(len(events))
        keys, owners = events.arrays()
        self.sizes, self.rare, self.extras = np.diff(ends), rare, extras
        self.keys, self.events = np.unique(keys, return_inverse=True)
        self.owned, self.owners = owners != 0, np.searchsorted(self.keys, owners)

    def start(self, seed: int) -> np.ndarray:
        """A run's state is which sentences it has seen."""
        return np.zeros(len(self.sizes), bool)

    def epoch(self, state: np.ndarray, sentences: np.ndarray) -> float:
        state[sentences] = True
        return 0.0

    def weights(self, state: np.ndarray) -> Weights:
        seen = np.repeat(state, self.sizes)
        common = np.bincount(self.events[seen], minlength=len(self.keys)) > self.rare
        seen &= ~(self.owned & common[self.owners])
        times = np.bincount(self.events[seen], minlength=len(self.keys)).astype(np.uint32)
        return {"counted": self.keys[times > 0], "times": times[times > 0], **self.extras}

    def without(self, sentences: np.ndarray) -> Weights:
        state = ~self.start(0)
        state[sentences] = False
        return self.weights(state)
