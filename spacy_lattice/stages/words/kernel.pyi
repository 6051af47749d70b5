from ...engine.stage import Stage
from ...features.weights import Weights

class LikelyWordsStage(Stage):
    def __init__(self, weights: Weights, threshold: float) -> None: ...
