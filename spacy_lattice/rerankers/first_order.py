"""The default reranker: a linear model over edges and pairs of edges, decoded exactly."""

from dataclasses import dataclass, field

from ..engine.engine import Engine
from ..engine.inventory import Inventory
from ..engine.stage import Stage
from ..features.sets import PathFeatures
from ..learners.online import AdaGrad, Learner
from ..learners.weights import Weights
from ..training.architecture import architecture
from ..training.corpus import TrainingSet
from ..training.method import Reranker, Trainer
from ..training.online import OnlineTrainer
from .best_path import BestPathStage
from .path_samples import PathSamples
from .targets import count_words, rewards


@dataclass
class Viterbi:
    """Scores are divided by `temperature`, which changes probabilities and not the best path."""

    temperature: float = 1.0

    def __post_init__(self) -> None:
        if not 0.01 <= self.temperature <= 1000:
            raise ValueError(f"temperature must be from 0.01 to 1000, not {self.temperature}")


@dataclass
class FirstOrderReranker(Reranker):
    features: PathFeatures = field(default_factory=PathFeatures)
    search: Viterbi = field(default_factory=Viterbi)
    learner: Learner = field(
        default_factory=lambda: AdaGrad(min_weight=0.03, rate=0.08, damping=2.0)
    )

    kind = "first-order reranker"

    def trainer(self, corpus: TrainingSet, base: Weights | None) -> Trainer:
        templates = base["templates"] if base else self.features.choose(corpus.inventory)
        samples = PathSamples(templates, corpus.inventory, base)
        engine = Engine(corpus.scanner, [samples])
        counts, held_out = count_words(corpus, base)

        def collect(i: int) -> None:
            lattice = corpus.lattices[i]
            samples.expect(rewards(lattice, corpus.sentences[i], corpus.gold[i]), held_out[i])
            engine.resume(lattice)

        extras = {"templates": templates, **counts}
        return OnlineTrainer(corpus, samples, self.learner, base, extras, collect)

    def compile(self, weights: Weights, inventory: Inventory) -> Stage:
        return BestPathStage(weights, inventory, self.search.temperature)


first_order_reranker = architecture(FirstOrderReranker)
