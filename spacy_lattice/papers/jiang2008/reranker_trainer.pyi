from collections.abc import Iterable, Sequence

from ...engine.resources import SharedResources
from ...native.table import Table
from ..shared.line_samples import LineSamples

class LatticeSamples(LineSamples):
    def __init__(
        self,
        templates: Sequence[str],
        resources: SharedResources,
        search: object,
        adds_gold: bool,
        baseline_step: float,
    ) -> None: ...
    def expect(self, words: Iterable[tuple[int, int, int]], counts: Table) -> None: ...
