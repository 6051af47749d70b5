from collections.abc import Sequence

from ...engine.stage import Stage
from ...features.weights import Weights
from ..shared.line_samples import LineSamples

class BestSegmentationsStage(Stage):
    def __init__(self, weights: Weights, n: int, temperature: float) -> None: ...

class BoundarySamples(LineSamples):
    def __init__(self, templates: Sequence[str]) -> None: ...
