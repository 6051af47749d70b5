"""The learners that a config can name."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from .parameters import AdaGradParameters, Parameters, PerceptronParameters


@dataclass
class Learner(ABC):
    """`epochs` is for generators and taggers; spaCy's training loop runs the reranker's.
    Weights no larger than `min_weight` are left out of the model."""

    epochs: int = 6
    dropout: float = 0.0
    min_weight: float = 0.0

    def __post_init__(self) -> None:
        if self.epochs < 1 or not 0 <= self.dropout < 1 or self.min_weight < 0:
            raise ValueError(f"{self} needs epochs >= 1, 0 <= dropout < 1 and min_weight >= 0")

    @abstractmethod
    def parameters(self, n_slots: int, width: int, seed: int) -> Parameters: ...


@dataclass
class AdaGrad(Learner):
    """Maximises the likelihood, so that scores are log-probabilities.

    A step is `rate` times the gradient, over the root of `damping` plus its earlier squares.
    """

    rate: float = 0.1
    damping: float = 0.01

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.rate <= 0 or self.damping <= 0:
            raise ValueError(f"{self} needs rate > 0 and damping > 0")

    def parameters(self, n_slots: int, width: int, seed: int) -> Parameters:
        return AdaGradParameters(n_slots, width, self.dropout, seed, self.rate, self.damping)


@dataclass
class AveragedPerceptron(Learner):
    """Moves the weights by `step` on each error, and keeps their average over all updates."""

    step: float = 1.0

    def parameters(self, n_slots: int, width: int, seed: int) -> Parameters:
        return PerceptronParameters(n_slots, width, self.dropout, seed, self.step)
