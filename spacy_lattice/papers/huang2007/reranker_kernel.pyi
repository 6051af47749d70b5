from ...engine.stage import Stage
from ...features.weights import Weights
from .candidates import Candidates

class BestCandidateStage(Stage):
    def __init__(self, weights: Weights, candidates: Candidates) -> None: ...
