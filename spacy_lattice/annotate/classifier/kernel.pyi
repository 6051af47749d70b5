from collections.abc import Iterable
from typing import Any

from ...lattice.words import TaggedWords
from .templates import Templates

class Classifier:
    labels: list[str]
    def __init__(self, data: dict[str, Any], templates: Templates) -> None: ...
    def predict(self, path: TaggedWords, spans: Iterable[tuple[int, int]]) -> list[str]: ...
