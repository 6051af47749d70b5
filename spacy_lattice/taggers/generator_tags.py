"""The tagger for a generator that tags as it segments."""

from dataclasses import dataclass

import numpy as np

from ..engine.inventory import Inventory
from ..engine.stage import Stage
from ..learners.weights import Weights
from ..training.architecture import architecture
from ..training.corpus import TrainingSet
from ..training.method import Tagger, Trainer
from .kept_tags import KeptTagsStage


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

    def trainer(self, corpus: TrainingSet, base: Weights | None) -> Trainer:
        return NothingToLearn()

    def compile(self, weights: Weights, inventory: Inventory) -> Stage:
        return KeptTagsStage()


generator_tags = architecture(GeneratorTags)
