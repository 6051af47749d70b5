from ..engine.inventory import Inventory
from ..engine.stage import Stage
from ..learners.weights import Weights

class BestPathStage(Stage):
    def __init__(self, weights: Weights, inventory: Inventory, temperature: float) -> None: ...
