"""A perceptron that gives each character a place in its word and that word's tag, all at once."""

from dataclasses import dataclass, field

from ...engine.resources import SharedResources
from ...engine.stage import Stage
from ...features.sets import CharacterFeatures
from ...features.weights import Weights
from ...training.architecture import architecture
from ...training.learners import AveragedPerceptron
from ...training.run import TrainingRun
from ...training.stage_config import Generator, Trainer
from ..shared.history_templates import (
    TAG_ATOMS,
    HistoryFeatures,
    check_history,
    refuse_counts,
    terms_of,
)
from ..shared.search_settings import BestPaths, InDegree, Stacks, check_size
from ..shared.structured_trainer import StructuredTrainer, check_perceptron, refuse_base
from .joint_kernel import PrunedStage, StacksStage
from .joint_trainer import JointSamples

EXACT = Stacks(size=1, candidates=1)  # enough where no feature looks at the path
MIN_TRAINING_LENGTH = 20  # so that a short `max_length` does not put gold words out of reach


@dataclass
class JointPerceptron(Generator):
    """Proposes words of up to `max_length` characters, with their tags unless `tags` is false.

    With Stacks it reranks as it goes, by `path_features`, whose updates are `path_step` times as
    large as the characters'. Lattices hold its scores divided by `temperature`.
    """

    features: CharacterFeatures = field(default_factory=CharacterFeatures)
    path_features: HistoryFeatures = field(default_factory=lambda: HistoryFeatures([]))
    search: InDegree | BestPaths | Stacks = field(default_factory=InDegree)
    learner: AveragedPerceptron = field(default_factory=AveragedPerceptron)
    tags: bool = True
    max_length: int = 20
    path_step: float = 0.5
    temperature: float = 10.0

    kind = "joint perceptron"

    def __post_init__(self) -> None:
        super().__post_init__()
        check_size("max_length", self.max_length)
        check_perceptron(self.learner, self.temperature, self.path_features.all())
        refuse_counts(self.path_features.all())
        if self.path_features.all() and not isinstance(self.search, Stacks):
            raise ValueError(f"path_features need Stacks, not {type(self.search).__name__}")

    @property
    def gives_tags(self) -> bool:
        return self.tags

    def trainer(self, run: TrainingRun, base: Weights | None) -> Trainer:
        refuse_base(self, base)
        templates = self.features.choose(run.resources)
        path_templates = [
            template
            for template in self.path_features.choose(run.resources)
            if self.tags or TAG_ATOMS.isdisjoint(term.atom for term in terms_of([template]))
        ]
        samples = JointSamples(
            templates,
            run.resources.tags if self.tags else None,
            max(self.max_length, MIN_TRAINING_LENGTH),
            self.search if isinstance(self.search, Stacks) and path_templates else EXACT,
            self.path_step,
        )
        return StructuredTrainer(run, samples, self.learner, templates, path_templates)

    def compile(self, weights: Weights, resources: SharedResources) -> Stage:
        check_history(weights["path_templates"])
        if isinstance(self.search, Stacks):
            return StacksStage(weights, resources, self)
        if weights["path_templates"]:
            raise ValueError("it was trained with path_features, which need Stacks")
        if isinstance(self.search, BestPaths):
            return PrunedStage(weights, resources, self, self.search.n, True)
        return PrunedStage(weights, resources, self, self.search.degree, False)


joint_perceptron = architecture(JointPerceptron)
