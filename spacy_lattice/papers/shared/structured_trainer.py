"""The trainer for the structured perceptrons."""

from collections.abc import Callable, Sequence
from typing import Any

from ...errors import InputError
from ...features.weights import RESERVED_SLOTS, Weights
from ...training.learners import Learner
from ...training.linear_trainer import LinearTrainer
from ...training.run import TrainingRun
from ...training.stage_config import StageConfig
from .line_samples import LineSamples
from .path_model import PathModel

# Room for this many wrong analyses of the whole corpus. Training needs about a tenth of it.
PATHS_A_SENTENCE = 4


def refuse_base(config: StageConfig, base: Weights | None) -> None:
    if base is not None:
        raise InputError(f"a {config.kind} cannot be fine-tuned: train it afresh")


def check_perceptron(learner: Learner, temperature: float, path_templates: Sequence[str]) -> None:
    if not 0.01 <= temperature <= 1000:
        raise ValueError(f"temperature must be from 0.01 to 1000, not {temperature}")
    if learner.dropout and path_templates:
        raise ValueError("the features of paths cannot be dropped: set the learner's dropout to 0")


class StructuredTrainer(LinearTrainer):
    """A run's state is its weights for characters, and its PathModel."""

    def __init__(
        self,
        run: TrainingRun,
        samples: LineSamples,
        learner: Learner,
        templates: Sequence[str],
        path_templates: Sequence[str] = (),
        baseline_weight: float = 0.0,
        collect: Callable[[int], object] | None = None,
    ) -> None:
        extras = {"templates": list(templates), "path_templates": list(path_templates)}
        super().__init__(run, samples, learner, None, extras, collect)
        self.resources, self.baseline_weight = run.resources, baseline_weight
        self.capacity = RESERVED_SLOTS + PATHS_A_SENTENCE * samples.n_graphemes * len(
            path_templates
        )

    def start(self, seed: int) -> Any:
        model = PathModel(self.extras["path_templates"], self.resources)
        model.learn_with(self.learner.parameters(self.capacity, 1, seed), self.baseline_weight)
        return super().start(seed), model

    def weights(self, state: Any) -> Weights:
        parameters, model = state
        return {**super().weights(parameters), **model.weights(self.learner.min_weight)}
