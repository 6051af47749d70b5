import numpy as np

from .rankboost import Pairs

class Booster:
    loss: float
    weights: np.ndarray
    def __init__(self, pairs: Pairs, smoothing: float, penalty: float, once: bool) -> None: ...
    def boost(self, rounds: int) -> int: ...
