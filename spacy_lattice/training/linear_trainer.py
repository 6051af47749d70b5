"""The trainer for stages that are linear models, learnt a sample at a time."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..engine.stage import GivenWords
from ..features.weights import Weights, quantise, restore
from .learners import Learner
from .parameters import Parameters
from .run import TrainingRun
from .samples import Samples
from .stage_config import Trainer


class LinearTrainer(Trainer):
    """`collect(i)` shows sentence i to `samples`; by default, with its gold words as the lattice.
    `extras` are stored with the weights, and `without_fold` has what replaces them for a fold."""

    def __init__(
        self,
        run: TrainingRun,
        samples: Samples,
        learner: Learner,
        base: Weights | None,
        extras: dict[str, Any],
        collect: Callable[[int], object] | None = None,
        without_fold: Sequence[Weights] = (),
    ) -> None:
        self.samples, self.learner, self.base, self.extras = samples, learner, base, extras
        self.epochs, self.without_fold = learner.epochs, without_fold
        engine = run.engine(GivenWords(), samples)
        self.first_sample = np.zeros(len(run.sentences) + 1, np.int64)
        for i, sentence in enumerate(run.sentences):
            if collect:
                collect(i)
            else:
                engine.analyse(sentence.text, run.gold[i])
            self.first_sample[i + 1] = samples.count

    def start(self, seed: int) -> Parameters:
        parameters = self.learner.parameters(self.samples.index.n_slots, self.samples.width, seed)
        if self.base is None:
            self.samples.prime(parameters)
        else:
            restore(self.base, parameters)
        return parameters

    def epoch(self, state: Parameters, sentences: np.ndarray) -> float:
        firsts = self.first_sample[sentences]
        counts = self.first_sample[sentences + 1] - firsts
        order = np.arange(counts.sum()) + np.repeat(firsts - (np.cumsum(counts) - counts), counts)
        return self.samples.train(state, order)

    def weights(self, state: Parameters) -> Weights:
        return {**quantise(self.samples.index, state, self.learner.min_weight), **self.extras}

    def counts_without(self, fold: int) -> Weights:
        return self.without_fold[fold] if self.without_fold else {}
