from ...engine.resources import SharedResources
from ...engine.stage import Stage
from ...features.weights import Weights

class WordTagsStage(Stage):
    def __init__(
        self,
        weights: Weights,
        resources: SharedResources,
        threshold: float,
        limit: int,
        sure_after: int = 0,
    ) -> None: ...
