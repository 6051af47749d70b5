"""An averaged perceptron over the paths of a lattice, with features that may look far back."""

from dataclasses import dataclass, field

from ..engine.engine import Engine
from ..engine.inventory import Inventory
from ..engine.stage import Stage
from ..features.sets import CharacterFeatures
from ..features.window_templates import HistoryFeatures, reads_counts
from ..lattice.searches import BestPaths, CubePruning, Stacks
from ..learners.online import AveragedPerceptron
from ..learners.weights import Weights
from ..training.architecture import architecture
from ..training.corpus import TrainingSet
from ..training.method import Reranker, Trainer
from ..training.structured import StructuredTrainer, check_perceptron, refuse_base
from .decoding import DecodingStage
from .first_order import Viterbi
from .lattice_samples import LatticeSamples
from .targets import count_words


@dataclass
class PerceptronReranker(Reranker):
    """`characters` are features of each character with its place in its word.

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

    def trainer(self, corpus: TrainingSet, base: Weights | None) -> Trainer:
        refuse_base(self, base)
        inventory = corpus.inventory
        templates = self.characters.choose(inventory) if self.characters else []
        samples = LatticeSamples(
            templates, inventory, self.search, self.add_gold, self.baseline_step
        )
        engine = Engine(corpus.scanner, [samples])
        counts, held_out = count_words(corpus, None)

        def collect(i: int) -> None:
            if corpus.gold[i].complete:  # F-measure needs all the gold words
                samples.expect(corpus.gold[i].pins, held_out[i])
                engine.resume(corpus.lattices[i])

        path_templates = self.features.choose(inventory)
        trainer = StructuredTrainer(
            corpus, samples, self.learner, templates, path_templates, self.baseline_weight, collect
        )
        if reads_counts(path_templates):
            trainer.extras |= counts
        return trainer

    def compile(self, weights: Weights, inventory: Inventory) -> Stage:
        self._check_order(HistoryFeatures(weights["path_templates"]))
        extra = self.search.temperature if isinstance(self.search, Viterbi) else 1
        return DecodingStage(weights, inventory, self.search, self.temperature * extra)


perceptron_reranker = architecture(PerceptronReranker)
