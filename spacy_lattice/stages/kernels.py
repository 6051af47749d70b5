"""The default stages as plain data, from which they can be opened without their training code."""

from collections.abc import Sequence
from importlib import import_module
from typing import Any, NamedTuple

from ..engine.resources import SharedResources

WORDS, TAGS, RERANK = "character CRF", "word classifier", "first-order reranker"
_CLASSES = {
    WORDS: ("words", "LikelyWordsStage"),
    TAGS: ("tags", "WordTagsStage"),
    RERANK: ("rerank", "BestPathStage"),
}


class Kernel(NamedTuple):
    """It can stand for the StageConfig whose `kernel` it is, wherever nothing is trained."""

    kind: str
    arguments: Sequence[float]

    def compile(self, weights: dict[str, Any], resources: SharedResources) -> Any:
        """The Stage has `tables`, which `weights` may be the next time."""
        package, name = _CLASSES[self.kind]
        stage = getattr(import_module(f".{package}.kernel", __package__), name)
        return stage(weights, resources, *self.arguments)


def kernel_of(config: Any) -> Kernel | None:
    """A subclass of a default stage may compile in its own way, so it has none."""
    if isinstance(config, Kernel):
        return config
    return config.kernel() if "kernel" in vars(type(config)) else None
