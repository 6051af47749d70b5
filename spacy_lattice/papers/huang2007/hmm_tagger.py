"""A second-order hidden Markov model that tags the words of the best segmentation."""

import math
from dataclasses import dataclass, field

from ...engine.resources import SharedResources
from ...features.weights import Weights
from ...training.architecture import architecture
from ...training.run import TrainingRun
from ...training.stage_config import Tagger
from ..shared.search_settings import BestPaths
from ..shared.structured_trainer import refuse_base
from .count_trainer import CountingTrainer
from .hmm_counts import HMMEvents
from .hmm_estimates import Estimates
from .hmm_kernel import HMMStage


@dataclass
class Emissions:
    """A word is predicted from its tag with the one before, by `left_weight`, and with the one
    after. An unknown word is predicted from its "characters" or its "suffixes", as they occur in
    the words that the corpus has at most `rare` times; 0 takes all words."""

    left_weight: float = 0.5
    unknown: str = "characters"
    rare: int = 3

    def __post_init__(self) -> None:
        if not 0 <= self.left_weight <= 1 or self.rare < 0:
            raise ValueError(f"{self} needs 0 <= left_weight <= 1 and rare >= 0")
        if self.unknown not in ("characters", "suffixes"):
            raise ValueError(f"unknown must be 'characters' or 'suffixes', not {self.unknown!r}")


@dataclass
class ThedeSmoothing:
    """An n-gram seen x times weighs log(x + 1) + `offset` against 1 for the next shorter one. The
    logarithm is to `base`."""

    base: float = 10.0
    offset: float = 1.0

    def __post_init__(self) -> None:
        if not (1.01 <= self.base <= 1e6 and 0 <= self.offset <= 1e6):
            raise ValueError(f"{self} needs base >= 1.01 and offset >= 0, both up to a million")


@dataclass
class HMMTagger(Tagger):
    """Tags the words of the best path with a second-order hidden Markov model.

    `features` sets its emissions, `search` how many taggings it keeps, and `learner` its smoothing.
    """

    features: Emissions = field(default_factory=Emissions)
    search: BestPaths = field(default_factory=BestPaths)
    learner: ThedeSmoothing = field(default_factory=ThedeSmoothing)

    kind = "hidden Markov model"

    def trainer(self, run: TrainingRun, base: Weights | None) -> CountingTrainer:
        refuse_base(self, base)
        events = HMMEvents(run.resources.tags)
        return CountingTrainer(run, events, self.features.rare or math.inf, {})

    def compile(self, weights: Weights, resources: SharedResources) -> HMMStage:
        by_suffix = self.features.unknown == "suffixes"
        estimates = Estimates(weights, self.learner.base, self.learner.offset, by_suffix)
        return HMMStage(estimates, resources.tags, self.features.left_weight, self.search.n)


hmm_tagger = architecture(HMMTagger)
