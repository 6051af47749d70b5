from collections.abc import Callable, Sequence

import numpy as np

from ...lattice.words import TaggedWords
from .chooser import Chooser
from .form import Form

class Learner:
    def __init__(self, chooser: Chooser) -> None: ...
    def forget_steps(self) -> None: ...
    def learn(
        self,
        path: TaggedWords,
        allowed: Callable[[int, Sequence[Form]], list[bool] | None],
        rate: float,
    ) -> None: ...
    def memorize(
        self,
        path: TaggedWords,
        allowed: Callable[[int, Sequence[Form]], list[bool]],
        max_gap: float,
    ) -> None: ...
    def prune(self, min_weight: float) -> None: ...
    def weights(self, min_weight: float) -> tuple[np.ndarray, np.ndarray]: ...
