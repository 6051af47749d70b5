"""A perceptron that marks each character as beginning a word or not."""

from dataclasses import dataclass, field

from ...engine.resources import SharedResources
from ...engine.stage import Stage
from ...features.sets import CharacterFeatures
from ...features.weights import Weights
from ...training.architecture import architecture
from ...training.learners import AveragedPerceptron
from ...training.run import TrainingRun
from ...training.stage_config import Generator, Trainer
from ..shared.search_settings import BestPaths
from ..shared.structured_trainer import StructuredTrainer, check_perceptron, refuse_base
from .boundary_kernel import BestSegmentationsStage, BoundarySamples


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

    def trainer(self, run: TrainingRun, base: Weights | None) -> Trainer:
        refuse_base(self, base)
        templates = self.features.choose(run.resources)
        return StructuredTrainer(run, BoundarySamples(templates), self.learner, templates)

    def compile(self, weights: Weights, resources: SharedResources) -> Stage:
        return BestSegmentationsStage(weights, self.search.n, self.temperature)


boundary_perceptron = architecture(BoundaryPerceptron)
