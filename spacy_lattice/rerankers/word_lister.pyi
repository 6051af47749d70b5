import numpy as np

from ..engine.stage import Stage

class WordLister(Stage):
    def take(self) -> np.ndarray: ...
