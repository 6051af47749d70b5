from ...engine.stage import Stage
from ...lattice.tags import TagSet
from .hmm_estimates import Estimates

class HMMStage(Stage):
    def __init__(self, estimates: Estimates, tags: TagSet, left_weight: float, n: int) -> None: ...
