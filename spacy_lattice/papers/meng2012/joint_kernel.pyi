from ...engine.resources import SharedResources
from ...engine.stage import Stage
from ...features.weights import Weights
from ...training.stage_config import Generator

class PrunedStage(Stage):
    def __init__(
        self,
        weights: Weights,
        resources: SharedResources,
        method: Generator,
        degree: int,
        as_list: bool,
    ) -> None: ...

class StacksStage(Stage):
    def __init__(self, weights: Weights, resources: SharedResources, method: Generator) -> None: ...
