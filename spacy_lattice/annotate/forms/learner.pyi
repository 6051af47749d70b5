from collections.abc import Callable, Sequence

import numpy as np

from .chooser import Chooser, Form

class Learner:
    def __init__(self, chooser: Chooser) -> None: ...
    def forget_steps(self) -> None: ...
    def learn(
        self,
        words: list[str],
        tags: list[str],
        allowed: Callable[[int, Sequence[Form]], list[bool] | None],
        rate: float,
    ) -> None: ...
    def weights(self, min_weight: float) -> tuple[np.ndarray, np.ndarray]: ...
