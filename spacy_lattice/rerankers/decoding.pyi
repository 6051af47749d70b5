from ..engine.inventory import Inventory
from ..engine.stage import Stage
from ..learners.weights import Weights

class DecodingStage(Stage):
    def __init__(
        self, weights: Weights, inventory: Inventory, search: object, temperature: float
    ) -> None: ...
