import numpy as np

RANK: int

class Costs:
    def __init__(self, arrays: dict[str, np.ndarray]) -> None: ...
