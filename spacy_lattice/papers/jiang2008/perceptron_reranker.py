"""An averaged perceptron over the paths of a lattice, with features that may look far back."""

from dataclasses import dataclass, field

from ...engine.resources import SharedResources
from ...engine.stage import Stage
from ...features.sets import CharacterFeatures
from ...features.weights import Weights
from ...stages.rerank.settings import Viterbi
from ...stages.rerank.targets import count_words
from ...training.architecture import architecture
from ...training.learners import AveragedPerceptron
from ...training.run import TrainingRun
from ...training.stage_config import Reranker, Trainer
from ..shared.history_templates import HistoryFeatures, reads_counts
from ..shared.search_settings import BestPaths, CubePruning, Stacks
from ..shared.structured_trainer import StructuredTrainer, check_perceptron, refuse_base
from .reranker_kernel import DecodingStage
from .reranker_trainer import LatticeSamples


@dataclass
class PerceptronReranker(Reranker):
    """Picks the best path with a perceptron whose `features` may look three words back.

    `characters` are features of each character with its BMES label.

    The earlier stages' score is one more feature: its weight starts at `baseline_weight`, and its
    updates are scaled by `baseline_step`. With `add_gold`, training lattices get the gold path.
    Lattices hold the scores divided by `temperature`.
    """

    features: HistoryFeatures = field(default_factory=HistoryFeatures)
    characters: CharacterFeatures | None = None
    search: CubePruning | BestPaths | Stacks | Viterbi = field(default_factory=CubePruning)
    learner: AveragedPerceptron = field(default_factory=AveragedPerceptron)
    baseline_weight: float = 0.0
    baseline_step: float = 1.0
    add_gold: bool = False
    temperature: float = 10.0

    kind = "perceptron reranker"

    def __post_init__(self) -> None:
        super().__post_init__()
        check_perceptron(self.learner, self.temperature, self.features.all())
        self._check_order(self.features)
        if not isinstance(self.characters, CharacterFeatures | None):
            raise ValueError("characters must be CharacterFeatures")
        if self.add_gold and (
            self.baseline_weight or self.baseline_step or isinstance(self.search, BestPaths)
        ):
            raise ValueError(
                "added gold edges have no score from the earlier stages: add_gold needs "
                "baseline_weight = 0, baseline_step = 0, and a search other than BestPaths"
            )

    def _check_order(self, features: HistoryFeatures) -> None:
        if isinstance(self.search, Viterbi) and features.order > 1:
            raise ValueError(
                f"Viterbi looks one word back, and the features look {features.order}: "
                "use CubePruning, Stacks or BestPaths"
            )

    def trainer(self, run: TrainingRun, base: Weights | None) -> Trainer:
        refuse_base(self, base)
        resources = run.resources
        templates = self.characters.choose(resources) if self.characters else []
        samples = LatticeSamples(
            templates, resources, self.search, self.add_gold, self.baseline_step
        )
        engine = run.engine(samples)
        counts, held_out = count_words(run, None)

        def collect(i: int) -> None:
            if run.gold[i].complete:  # F-measure needs all the gold words
                samples.expect(run.gold[i].forced_spans, held_out[i])
                engine.resume(run.lattices[i])

        path_templates = self.features.choose(resources)
        trainer = StructuredTrainer(
            run, samples, self.learner, templates, path_templates, self.baseline_weight, collect
        )
        if reads_counts(path_templates):
            trainer.extras |= counts
        return trainer

    def compile(self, weights: Weights, resources: SharedResources) -> Stage:
        self._check_order(HistoryFeatures(weights["path_templates"]))
        extra = self.search.temperature if isinstance(self.search, Viterbi) else 1
        return DecodingStage(weights, resources, self.search, self.temperature * extra)


perceptron_reranker = architecture(PerceptronReranker)
