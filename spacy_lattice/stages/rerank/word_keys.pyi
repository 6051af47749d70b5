import numpy as np

from ...engine.stage import Stage

class WordKeys(Stage):
    def take(self) -> np.ndarray: ...
