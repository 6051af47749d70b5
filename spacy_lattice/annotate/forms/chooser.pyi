from collections.abc import Callable

import numpy as np

from ...lattice.packed import PackedLattice

WEIGHT_STEP: float

class Form:
    lemma: str
    reading: str
    norm: str
    inflection: str
    def __init__(self, lemma: str, reading: str, norm: str, inflection: str) -> None: ...

class Choices:
    forms: tuple[Form, ...]
    def __init__(
        self,
        word: str,
        forms: list[Form],
        facts: list[tuple[str, int, int, bool]],
        is_numeral: bool,
    ) -> None: ...

class Chooser:
    def __init__(
        self,
        list_forms: Callable[[str, str], Choices],
        followers: dict[str, int],
        keys: np.ndarray,
        weights: np.ndarray,
        margin: float,
    ) -> None: ...
    def choose(self, words: list[str], tags: list[str]) -> tuple[list[Form], list[int]]: ...
    def choose_on_path(
        self, lattice: PackedLattice, names: tuple[str, ...]
    ) -> tuple[list[Form], list[int]]: ...
