"""The tagger for a generator that tags as it segments."""

from dataclasses import dataclass

import numpy as np

from ...engine.resources import SharedResources
from ...engine.stage import Stage
from ...features.weights import Weights
from ...training.architecture import architecture
from ...training.run import TrainingRun
from ...training.stage_config import Tagger, Trainer
from .generator_tags_kernel import KeptTagsStage


class NothingToLearn(Trainer):
    epochs = 1

    def start(self, seed: int) -> None:
        return None

    def epoch(self, state: None, sentences: np.ndarray) -> float:
        return 0.0

    def weights(self, state: None) -> Weights:
        return {"trained": True}


@dataclass
class GeneratorTags(Tagger):
    """Gives the Doc the tags that the generator chose. It has no weights."""

    kind = "keeper of the generator's tags"
    keeps_tags = True

    def trainer(self, run: TrainingRun, base: Weights | None) -> Trainer:
        return NothingToLearn()

    def compile(self, weights: Weights, resources: SharedResources) -> Stage:
        return KeptTagsStage()


generator_tags = architecture(GeneratorTags)
