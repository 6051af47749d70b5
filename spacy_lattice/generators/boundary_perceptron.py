"""A perceptron that marks each character as beginning a word or not."""

from dataclasses import dataclass, field

from ..engine.inventory import Inventory
from ..engine.stage import Stage
from ..features.sets import CharacterFeatures
from ..lattice.searches import BestPaths
from ..learners.online import AveragedPerceptron
from ..learners.weights import Weights
from ..training.architecture import architecture
from ..training.corpus import TrainingSet
from ..training.method import Generator, Trainer
from ..training.structured import StructuredTrainer, check_perceptron, refuse_base
from .boundaries import BestSegmentationsStage, BoundarySamples


@dataclass
class BoundaryPerceptron(Generator):
    """Proposes the words of the best segmentations, of any length. Lattices hold its scores
    divided by `temperature`."""

    features: CharacterFeatures = field(default_factory=CharacterFeatures)
    search: BestPaths = field(default_factory=lambda: BestPaths(8))
    learner: AveragedPerceptron = field(default_factory=AveragedPerceptron)
    temperature: float = 10.0

    kind = "boundary perceptron"

    def __post_init__(self) -> None:
        super().__post_init__()
        check_perceptron(self.learner, self.temperature, ())

    def trainer(self, corpus: TrainingSet, base: Weights | None) -> Trainer:
        refuse_base(self, base)
        templates = self.features.choose(corpus.inventory)
        return StructuredTrainer(corpus, BoundarySamples(templates), self.learner, templates)

    def compile(self, weights: Weights, inventory: Inventory) -> Stage:
        return BestSegmentationsStage(weights, self.search.n, self.temperature)


boundary_perceptron = architecture(BoundaryPerceptron)
