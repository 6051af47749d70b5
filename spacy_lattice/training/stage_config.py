"""What a generator, tagger or reranker provides, so that a config can name it."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, ClassVar, get_args

import numpy as np

from ..engine.resources import SharedResources
from ..features.weights import Weights
from .run import TrainingRun


class Trainer(ABC):
    """A corpus that is ready to learn from. Several runs may use it at once, from threads."""

    epochs: int

    @abstractmethod
    def start(self, seed: int) -> Any:
        """The state of a new run."""

    @abstractmethod
    def epoch(self, state: Any, sentences: np.ndarray) -> float:
        """Learn from the sentences with these numbers, in order. Returns the loss."""

    @abstractmethod
    def weights(self, state: Any) -> Weights: ...

    def counts_without(self, fold: int) -> Weights:
        """Those of the weights that count the whole corpus, as they are without this fold."""
        return {}


@dataclass
class StageConfig(ABC):
    """A stage's settings, as a dataclass. It holds no weights."""

    kind: ClassVar[str]  # stored with the weights, which only the same kind can read

    def __post_init__(self) -> None:
        """Refuse a feature set, search or learner that the field's type does not admit."""
        for setting in fields(self):
            admitted: Any = get_args(setting.type) or (setting.type,)
            value = getattr(self, setting.name)
            if all(map(is_dataclass, admitted)) and not isinstance(value, admitted):
                names = " or ".join(option.__name__ for option in admitted)
                raise ValueError(
                    f"{type(self).__name__} cannot work with {type(value).__name__}: "
                    f"its {setting.name} must be {names}"
                )

    @abstractmethod
    def trainer(self, run: TrainingRun, base: Weights | None) -> Trainer:
        """With `base`, every run starts from those weights."""

    @abstractmethod
    def compile(self, weights: Weights, resources: SharedResources) -> Any:
        """A Stage, or a reranker's Rescorer. The weights come from a file: raise ValueError unless
        the kernel can rely on them."""

    def check_trainable(self) -> None:  # noqa: B027
        """Raise now for what would stop this stage's training after that of the earlier ones."""

    def for_training(self) -> "StageConfig":
        """The settings that make the lattices that later stages learn from."""
        return self


class Generator(StageConfig):
    """Proposes the words of a text."""

    @property
    def gives_tags(self) -> bool:
        return False


class Tagger(StageConfig):
    """Proposes tags for each word of a lattice."""

    keeps_tags: ClassVar[bool] = False  # those of the generator, having none of its own

    def check_after(self, generator: Generator) -> None:
        theirs, ours = type(generator).__name__, type(self).__name__
        if generator.gives_tags and not self.keeps_tags:
            raise ValueError(
                f"{theirs} tags as it segments, so {ours} cannot follow it: "
                "use spacy_lattice.GeneratorTags.v1, or set tags = false"
            )
        if self.keeps_tags and not generator.gives_tags:
            raise ValueError(f"{theirs} gives no tags for {ours} to keep")


class Reranker(StageConfig):
    """Scores the paths of a tagged lattice."""
