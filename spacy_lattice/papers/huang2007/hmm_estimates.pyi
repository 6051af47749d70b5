from ...features.weights import Weights

class Estimates:
    def __init__(self, weights: Weights, base: float, offset: float, by_suffix: bool) -> None: ...
