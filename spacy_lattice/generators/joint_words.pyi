from ..engine.inventory import Inventory
from ..engine.stage import Stage
from ..learners.weights import Weights
from ..training.method import Generator

class PrunedStage(Stage):
    def __init__(
        self, weights: Weights, inventory: Inventory, method: Generator, degree: int, as_list: bool
    ) -> None: ...

class StacksStage(Stage):
    def __init__(self, weights: Weights, inventory: Inventory, method: Generator) -> None: ...
