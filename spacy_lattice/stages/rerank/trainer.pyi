from ...engine.resources import SharedResources
from ...features.weights import Weights
from ...native.table import Table
from ...training.samples import Samples

class PathSamples(Samples):
    def __init__(
        self, templates: list[str], resources: SharedResources, base: Weights | None
    ) -> None: ...
    def expect(self, rewards: list[int], counts: Table) -> None: ...
