from collections.abc import Callable, Iterable

from ..lattice.packed import PackedLattice
from ..lemmas.chooser import Form

class JsonWriter:
    def __init__(
        self,
        labels: list[tuple[bytes, ...]],
        keys: list[bytes],
        dump: Callable[[str], str],
    ) -> None: ...
    def write(
        self, lattice: PackedLattice, forms: list[Form] | None, opening: bytes | None
    ) -> bytes | None: ...

class ConlluWriter:
    def __init__(
        self, labels: list[tuple[bytes, ...]], columns_of: Callable[[Form], Iterable[str]]
    ) -> None: ...
    def write(
        self, lattice: PackedLattice, forms: list[Form] | None, line: str, sent_id: object
    ) -> bytes | None: ...
