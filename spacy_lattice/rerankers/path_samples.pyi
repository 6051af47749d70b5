from ..engine.inventory import Inventory
from ..learners.weights import Weights
from ..native.table import Table
from ..training.samples import Samples

class PathSamples(Samples):
    def __init__(
        self, templates: list[str], inventory: Inventory, base: Weights | None
    ) -> None: ...
    def expect(self, rewards: list[int], counts: Table) -> None: ...
