from collections.abc import Iterable

from ..engine.inventory import Inventory
from ..learners.weights import Weights
from ..training.samples import Samples

class WordSamples(Samples):
    def __init__(
        self, templates: list[str], inventory: Inventory, base: Weights | None
    ) -> None: ...
    def tagged_words(self) -> Iterable[tuple[int, int]]: ...
