from ...engine.resources import SharedResources
from ...engine.stage import Stage
from ...features.weights import Weights

class DecodingStage(Stage):
    def __init__(
        self, weights: Weights, resources: SharedResources, search: object, temperature: float
    ) -> None: ...
