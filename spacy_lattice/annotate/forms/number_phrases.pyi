from ...lattice.packed import PackedLattice
from .chooser import Form

def read_numbers(
    words: list[str], tags: list[str], forms: list[Form], places: list[int]
) -> list[Form]: ...
def read_numbers_on_path(
    lattice: PackedLattice, names: tuple[str, ...], forms: list[Form], places: list[int]
) -> list[Form]: ...
def with_reading(form: Form, reading: str) -> Form: ...
