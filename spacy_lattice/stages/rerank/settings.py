"""The default reranker: a linear model over edges and pairs of edges, decoded exactly."""

from dataclasses import dataclass, field

from ...engine.resources import SharedResources
from ...engine.stage import Stage
from ...features.sets import PathFeatures
from ...features.weights import Weights
from ...training.architecture import architecture
from ...training.learners import AdaGrad, Learner
from ...training.linear_trainer import LinearTrainer
from ...training.run import TrainingRun
from ...training.stage_config import Reranker, Trainer
from ..kernels import RERANK, Kernel
from .targets import count_by_fold, held_out_tables, rewards
from .trainer import PathSamples


@dataclass
class Viterbi:
    """Scores are divided by `temperature`, which changes probabilities and not the best path."""

    temperature: float = 1.0

    def __post_init__(self) -> None:
        if not 0.01 <= self.temperature <= 1000:
            raise ValueError(f"temperature must be from 0.01 to 1000, not {self.temperature}")


@dataclass
class FirstOrderReranker(Reranker):
    """Picks the best path with a linear model over tagged words and adjacent pairs of them.

    `features` are its templates, `search` decodes the lattice, and `learner` trains it.
    """

    features: PathFeatures = field(default_factory=PathFeatures)
    search: Viterbi = field(default_factory=Viterbi)
    learner: Learner = field(
        default_factory=lambda: AdaGrad(min_weight=0.03, rate=0.08, damping=2.0)
    )

    kind = RERANK

    def trainer(self, run: TrainingRun, base: Weights | None) -> Trainer:
        templates = base["templates"] if base else self.features.choose(run.resources)
        samples = PathSamples(templates, run.resources, base)
        engine = run.engine(samples)
        counts, without_fold = count_by_fold(run, base)
        held_out = held_out_tables(run, without_fold)

        def collect(i: int) -> None:
            lattice = run.lattices[i]
            samples.expect(rewards(lattice, run.sentences[i], run.gold[i]), held_out[i])
            engine.resume(lattice)

        extras = {"templates": templates, **counts}
        return LinearTrainer(run, samples, self.learner, base, extras, collect, without_fold)

    def kernel(self) -> Kernel:
        return Kernel(RERANK, [self.search.temperature])

    def compile(self, weights: Weights, resources: SharedResources) -> Stage:
        return self.kernel().compile(weights, resources)


first_order_reranker = architecture(FirstOrderReranker)
