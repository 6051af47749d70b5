from collections.abc import Iterable

import numpy as np

from ..engine.stage import Stage
from ..learners.index import FeatureIndex
from ..training.counted import Events
from .candidates import Candidates

class AffixEvents(Events): ...

class ListSamples(Stage):
    index: FeatureIndex
    def expect(self, words: Iterable[tuple[int, int, int]], candidates: Candidates) -> None: ...
    def arrays(self) -> dict[str, np.ndarray]: ...
