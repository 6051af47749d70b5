from ..engine.inventory import Inventory
from ..engine.stage import Stage
from ..learners.weights import Weights

class WordTagsStage(Stage):
    def __init__(
        self,
        weights: Weights,
        inventory: Inventory,
        threshold: float,
        limit: int,
        sure_after: int = 0,
    ) -> None: ...
