from ..engine.inventory import Inventory
from ..features.list_features import Parse
from ..learners.weights import Weights
from ..taggers.hmm_paths import HMMStage

class Candidates:
    def __init__(
        self,
        settings: Weights,
        counts: Weights,
        inventory: Inventory,
        n: int,
        hmm: HMMStage | None,
        parse: Parse | None,
    ) -> None: ...
