from collections.abc import Callable

from ..lattice.packed import Packed

class BulkWriter:
    def __init__(self, suffixes: list[bytes], trim: int, ending: bytes) -> None: ...
    def write(self, lattices: list[Packed], fallback: Callable[[int], str]) -> bytes: ...
