import numpy as np

from ..engine.stage import Stage
from .feature_index import FeatureIndex
from .parameters import Parameters

class Samples(Stage):
    index: FeatureIndex
    width: int
    count: int
    def prime(self, parameters: Parameters) -> None: ...
    def train(self, parameters: Parameters, order: np.ndarray) -> float: ...
