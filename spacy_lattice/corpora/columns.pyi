from collections.abc import Callable, Iterable

from ..annotate.forms.chooser import Form
from ..lattice.packed import PackedLattice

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
