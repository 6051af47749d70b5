import numpy as np

from ..engine.stage import Stage
from ..learners.index import FeatureIndex
from ..learners.parameters import Parameters

class Samples(Stage):
    index: FeatureIndex
    width: int
    count: int
    def prime(self, parameters: Parameters) -> None: ...
    def train(self, parameters: Parameters, order: np.ndarray) -> float: ...
