from ...engine.resources import SharedResources
from ...engine.stage import Stage
from ...features.weights import Weights

class LikelyWordsStage(Stage):
    def __init__(self, weights: Weights, resources: SharedResources, threshold: float) -> None: ...
