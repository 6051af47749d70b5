from collections.abc import Iterable

from ...engine.resources import SharedResources
from ...features.weights import Weights
from ...training.samples import Samples

class WordSamples(Samples):
    def __init__(
        self, templates: list[str], resources: SharedResources, base: Weights | None
    ) -> None: ...
    def tagged_words(self) -> Iterable[tuple[int, int]]: ...
