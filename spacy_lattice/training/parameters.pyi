import numpy as np

class Parameters:
    matrix: np.ndarray
    width: int
    probabilistic: bool
    def final_rows(self, count: int) -> np.ndarray: ...
    def final_weights(self, min_weight: float) -> tuple[np.ndarray, np.ndarray]: ...

class AdaGradParameters(Parameters):
    def __init__(
        self, n_slots: int, width: int, dropout: float, seed: int, rate: float, damping: float
    ) -> None: ...

class PerceptronParameters(Parameters):
    def __init__(
        self, n_slots: int, width: int, dropout: float, seed: int, step: float
    ) -> None: ...
