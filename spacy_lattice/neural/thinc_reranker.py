"""Any thinc Model adds its scores for a lattice's edges to those of the default reranker."""

from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from thinc.api import Model, Optimizer, set_dropout_rate
from tqdm import tqdm

from ..engine.rescorer import Rescorer
from ..engine.resources import SharedResources
from ..engine.stage import Stage
from ..features.sets import PathFeatures
from ..features.weights import Weights
from ..lattice.packed import PackedLattice
from ..lattice.view import Lattice
from ..stages.rerank.settings import FirstOrderReranker, Viterbi
from ..stages.rerank.targets import rewards
from ..training.architecture import architecture
from ..training.jackknife import train_with_folds
from ..training.learners import Learner
from ..training.run import TrainingRun
from ..training.stage_config import Reranker, Trainer
from .path_loss import add_scores, path_loss
from .scorer import check_storable, load_scorer, score_lattices, scorer_to_dict

SAMPLE_SIZE = 100  # the lattices from which thinc infers a scorer's dimensions


@dataclass
class ThincReranker(Reranker):
    """Trains `scorer`, a thinc Model from a list of lattices to a score for each of their edges,
    to correct the default reranker, whose `features` and `learner` these are.

    The scorer takes `batch_size` lattices at a time, and learns by `[training.optimizer]`.
    """

    scorer: Any = None
    batch_size: int = 16
    features: PathFeatures = field(default_factory=PathFeatures)
    learner: Learner = field(default_factory=lambda: FirstOrderReranker().learner)

    kind = "thinc reranker"

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.scorer, Model):
            raise ValueError(
                "ThincReranker needs a thinc Model as its scorer, such as "
                f"spacy_lattice.EdgeFeatures.v1, not {self.scorer!r}"
            )
        if self.batch_size < 1:
            raise ValueError(f"batch_size must be at least 1, not {self.batch_size}")

    @property
    def linear(self) -> FirstOrderReranker:
        return FirstOrderReranker(self.features, Viterbi(), self.learner)

    def check_trainable(self) -> None:
        check_storable(self.scorer)

    def trainer(self, run: TrainingRun, base: Weights | None) -> Trainer:
        return ScorerTrainer(self, run, base)

    def compile(self, weights: Weights, resources: SharedResources) -> Rescorer:
        scorer = load_scorer(deepcopy(self.scorer), weights["scorer"])
        return ThincRescorer(
            self.linear.compile(weights["linear"], resources), scorer, self.batch_size
        )


class ThincRescorer(Rescorer):
    def __init__(self, first_pass: Stage, scorer: Model, batch_size: int) -> None:
        super().__init__(first_pass)
        self.scorer, self.batch_size = scorer, batch_size

    def rescore(self, lattices: list[PackedLattice]) -> list[PackedLattice]:
        results = list(lattices)
        numbers = [i for i, lattice in enumerate(lattices) if len(lattice.edges)]
        for first in range(0, len(numbers), self.batch_size):
            batch = numbers[first : first + self.batch_size]
            scores, _ = score_lattices(self.scorer, [lattices[i] for i in batch], False)
            for i, own in zip(batch, scores, strict=True):
                results[i] = add_scores(lattices[i], own)
        return results


class State(NamedTuple):
    scorer: Model
    optimizer: Optimizer


class ScorerTrainer(Trainer):
    """The default reranker is trained first, with folds: on the sentences that it has learnt
    from it makes too few errors for the scorer to learn anything."""

    def __init__(self, config: ThincReranker, run: TrainingRun, base: Weights | None) -> None:
        self.config, self.run, self.base = config, run, base
        self.linear = train_with_folds(
            config.linear, run, "linear reranker", base and base["linear"]
        )
        self.rewards = [
            np.array(own, np.int8) for own in map(rewards, run.lattices, run.sentences, run.gold)
        ]

    def start(self, seed: int) -> State:
        scorer = deepcopy(self.config.scorer)
        if self.base is None:
            sample = [lattice for lattice in self.run.lattices if len(lattice.edges)]
            scorer.initialize(X=list(map(Lattice, sample[:SAMPLE_SIZE])))
        else:
            load_scorer(scorer, self.base["scorer"])
        set_dropout_rate(scorer, self.run.dropout)
        return State(scorer, self.run.make_optimizer())

    def epoch(self, state: State, sentences: np.ndarray) -> float:
        numbers = [i for i in sentences.tolist() if len(self.rewards[i])]
        total, size = 0.0, self.config.batch_size
        for first in tqdm(
            range(0, len(numbers), size), "Training the scorer", leave=False, delay=1
        ):
            batch = numbers[first : first + size]
            scores, learn = score_lattices(
                state.scorer, [self.run.lattices[i] for i in batch], True
            )
            gradients = []
            for i, own in zip(batch, scores, strict=True):
                loss, gradient = path_loss(self.run.lattices[i], own, self.rewards[i])
                total += loss
                gradients.append(gradient / len(batch))
            learn(gradients)
            state.scorer.finish_update(state.optimizer)
            state.optimizer.step_schedules()
        return total

    def weights(self, state: State) -> Weights:
        with state.scorer.use_params(state.optimizer.averages or {}):
            return {"linear": self.linear, "scorer": scorer_to_dict(state.scorer)}


thinc_reranker = architecture(ThincReranker)
