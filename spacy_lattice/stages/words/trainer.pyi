from ...features.weights import Weights
from ...training.samples import Samples

class ChainSamples(Samples):
    def __init__(self, templates: list[str], base: Weights | None) -> None: ...
