from ...engine.resources import SharedResources
from ...features.weights import Weights
from .hmm_kernel import HMMStage
from .list_features import Parse

class Candidates:
    def __init__(
        self,
        settings: Weights,
        counts: Weights,
        resources: SharedResources,
        n: int,
        hmm: HMMStage | None,
        parse: Parse | None,
    ) -> None: ...
