"""The default generator: a CRF over each character's place in its word."""

from dataclasses import dataclass, field, replace

from ...engine.resources import SharedResources
from ...engine.stage import Stage
from ...features.sets import CharacterFeatures
from ...features.weights import Weights
from ...training.architecture import architecture
from ...training.learners import AdaGrad
from ...training.linear_trainer import LinearTrainer
from ...training.run import TrainingRun
from ...training.stage_config import Generator, Trainer
from ..kernels import WORDS, Kernel
from ..thresholds import check_thresholds, training_threshold
from .trainer import ChainSamples

MIN_THRESHOLD = 1e-9


@dataclass
class LikelyWords:
    """Keeps the words whose probability is at least `threshold`, and one path in any case.

    A `train_threshold` takes its place in the lattices that the reranker learns from.
    """

    threshold: float = 0.01
    train_threshold: float | None = None

    def __post_init__(self) -> None:
        check_thresholds(self, MIN_THRESHOLD)


@dataclass
class CharacterCRF(Generator):
    """Proposes words with a CRF that labels each character begin, middle, end or single.

    `features` are its templates, `search` prunes the words, and `learner` trains it.
    """

    features: CharacterFeatures = field(default_factory=CharacterFeatures)
    search: LikelyWords = field(default_factory=LikelyWords)
    learner: AdaGrad = field(
        default_factory=lambda: AdaGrad(
            epochs=8, dropout=0.3, min_weight=0.04, rate=0.09, damping=0.1
        )
    )

    kind = WORDS

    def trainer(self, run: TrainingRun, base: Weights | None) -> Trainer:
        templates = base["templates"] if base else self.features.choose(run.resources)
        samples = ChainSamples(templates, base)
        return LinearTrainer(run, samples, self.learner, base, {"templates": templates})

    def kernel(self) -> Kernel:
        return Kernel(WORDS, [self.search.threshold])

    def compile(self, weights: Weights, resources: SharedResources) -> Stage:
        return self.kernel().compile(weights, resources)

    def for_training(self) -> "CharacterCRF":
        return replace(self, search=LikelyWords(training_threshold(self.search)))


character_crf = architecture(CharacterCRF)
