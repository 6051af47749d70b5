import numpy as np

class FrozenTable:
    def __init__(self, keys: np.ndarray, values: np.ndarray) -> None: ...
