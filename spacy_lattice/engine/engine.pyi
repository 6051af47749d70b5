from collections.abc import Iterable

from ..lattice.packed import Packed
from .constraints import Constraints
from .scanner import Scanner
from .stage import Stage

MAX_TEXT_LENGTH: int

class Engine:
    scanner: Scanner
    stages: tuple[Stage, ...]
    def __init__(self, scanner: Scanner, stages: Iterable[Stage]) -> None: ...
    def analyse(self, text: str, constraints: Constraints | None = None) -> Packed: ...
    def analyse_many(self, texts: Iterable[str]) -> list[Packed]: ...
    def resume(self, lattice: Packed, cuts: bytes | None = None) -> Packed: ...
