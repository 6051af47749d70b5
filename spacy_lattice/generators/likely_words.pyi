from ..engine.stage import Stage
from ..learners.weights import Weights

class LikelyWordsStage(Stage):
    def __init__(self, weights: Weights, threshold: float) -> None: ...
