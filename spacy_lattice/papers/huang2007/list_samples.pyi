from collections.abc import Iterable

import numpy as np

from ...engine.stage import Stage
from ...training.feature_index import FeatureIndex
from .candidates import Candidates
from .events import Events

class AffixEvents(Events): ...

class ListSamples(Stage):
    index: FeatureIndex
    def expect(self, words: Iterable[tuple[int, int, int]], candidates: Candidates) -> None: ...
    def arrays(self) -> dict[str, np.ndarray]: ...
