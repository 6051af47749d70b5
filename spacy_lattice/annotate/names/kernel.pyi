from collections.abc import Callable

from ...lattice.words import TaggedWords
from ..classifier.kernel import Classifier

class NameFinder:
    def __init__(
        self, classifier: Classifier | None, type_of: Callable[[str, str], str | None]
    ) -> None: ...
    def find(self, path: TaggedWords) -> list[str]: ...
