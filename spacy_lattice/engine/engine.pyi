from collections.abc import Iterable

from ..lattice.packed import PackedLattice
from .constraints import Constraints
from .scanner import Scanner
from .stage import Stage, Writer

class Engine:
    scanner: Scanner
    stages: tuple[Stage, ...]
    def __init__(self, scanner: Scanner, stages: Iterable[Stage]) -> None: ...
    def analyse(self, text: str, constraints: Constraints | None = None) -> PackedLattice: ...
    def analyse_many(self, texts: Iterable[str]) -> list[PackedLattice]: ...
    def write_many(self, texts: Iterable[str], writer: Writer) -> list[bytes | PackedLattice]: ...
    def resume(
        self, lattice: PackedLattice, constraints: Constraints | None = None
    ) -> PackedLattice: ...
