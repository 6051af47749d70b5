from collections.abc import Callable
from typing import Any

from ...lattice.words import TaggedWords
from .form import Form

WEIGHT_STEP: float

class Choices:
    forms: tuple[Form, ...]
    def __init__(
        self,
        word: str,
        forms: list[Form],
        facts: list[tuple[str, str, int, int, bool]],
        is_numeral: bool,
    ) -> None: ...

class Chooser:
    def __init__(
        self,
        list_forms: Callable[[str, str], Choices],
        followers: dict[str, int],
        keys: Any,
        weights: Any,
        margin: float,
    ) -> None: ...
    def choose(self, path: TaggedWords) -> tuple[list[Form], list[int]]: ...
