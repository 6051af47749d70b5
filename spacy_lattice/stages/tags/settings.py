"""The default tagger: a linear classifier for each word, from the characters in and around it."""

from dataclasses import dataclass, field, replace

from ...engine.resources import SharedResources
from ...engine.stage import Stage
from ...features.sets import WordFeatures
from ...features.weights import Weights
from ...lattice.tags import MAX_LABELS
from ...training.architecture import architecture
from ...training.learners import AdaGrad, Learner
from ...training.linear_trainer import LinearTrainer
from ...training.run import TrainingRun
from ...training.stage_config import Tagger, Trainer
from ..kernels import TAGS, Kernel
from ..thresholds import check_thresholds, training_threshold
from .trainer import WordSamples
from .unambiguous_words import find_unambiguous_words


@dataclass
class LikelyTags:
    """Keeps the edges with P(word) × P(tag | word) of at least `threshold`, and the best path.

    A word that the corpus has `sure_after` times with one tag just gets that tag; 0 turns this off.
    A word keeps at most `max_tags` tags; 0 means any number. The lattices that the reranker learns
    from have no such limit, and a `train_threshold` takes the place of `threshold` in them.
    """

    threshold: float = 0.01
    sure_after: int = 30
    max_tags: int = 0
    train_threshold: float | None = None

    def __post_init__(self) -> None:
        check_thresholds(self, 0)
        if self.max_tags < 0:
            raise ValueError(f"max_tags must be at least 0, not {self.max_tags}")


@dataclass
class BestTags:
    """Keeps the `beta` best tags of every word."""

    beta: int = 4

    def __post_init__(self) -> None:
        if self.beta < 1:
            raise ValueError(f"beta must be at least 1, not {self.beta}")


@dataclass
class WordClassifier(Tagger):
    """Proposes tags for each candidate word with a linear classifier.

    `features` are its templates, `search` prunes the tags, and `learner` trains it.
    """

    features: WordFeatures = field(default_factory=WordFeatures)
    search: LikelyTags | BestTags = field(default_factory=LikelyTags)
    learner: Learner = field(
        default_factory=lambda: AdaGrad(
            epochs=5, dropout=0.15, min_weight=0.06, rate=0.18, damping=0.3
        )
    )

    kind = TAGS

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.search, LikelyTags) and not isinstance(self.learner, AdaGrad):
            raise ValueError("LikelyTags needs probabilities: use BestTags, or learn with AdaGrad")

    def trainer(self, run: TrainingRun, base: Weights | None) -> Trainer:
        templates = base["templates"] if base else self.features.choose(run.resources)
        samples = WordSamples(templates, run.resources, base)
        trainer = LinearTrainer(run, samples, self.learner, base, {"templates": templates})
        trainer.extras |= find_unambiguous_words(samples.tagged_words(), run.resources.tags, base)
        return trainer

    def kernel(self) -> Kernel:
        if isinstance(self.search, BestTags):
            return Kernel(TAGS, [0, min(self.search.beta, MAX_LABELS)])
        limit = min(self.search.max_tags or MAX_LABELS, MAX_LABELS)
        return Kernel(TAGS, [self.search.threshold, limit, self.search.sure_after])

    def compile(self, weights: Weights, resources: SharedResources) -> Stage:
        return self.kernel().compile(weights, resources)

    def for_training(self) -> "WordClassifier":
        if isinstance(self.search, BestTags):
            return self
        threshold = training_threshold(self.search)
        return replace(self, search=LikelyTags(threshold, self.search.sure_after))


word_classifier = architecture(WordClassifier)
