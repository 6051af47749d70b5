from collections.abc import Callable, Iterable

from ..lattice.packed import PackedLattice
from ..lemmas.chooser import Form

class ColumnWriter:
    def __init__(
        self, labels: list[tuple[bytes, ...]], pieces_of: Callable[[Form], Iterable[bytes]]
    ) -> None: ...

class JsonWriter(ColumnWriter):
    def write(
        self,
        lattice: PackedLattice,
        forms: list[Form] | None,
        opening: bytes | None,
        keys: list[bytes],
    ) -> bytes | None: ...

class ConlluWriter(ColumnWriter):
    def write(
        self, lattice: PackedLattice, forms: list[Form] | None, line: str, sent_id: str
    ) -> bytes | None: ...
