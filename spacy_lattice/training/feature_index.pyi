import numpy as np

from ..features.weights import Weights

class FeatureIndex:
    n_slots: int
    keys: np.ndarray
    sizes: np.ndarray
    def __init__(self, weights: Weights | None = None) -> None: ...
