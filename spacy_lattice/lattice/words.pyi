from collections.abc import Iterable, Sequence

from .packed import PackedLattice

class Labels:
    tags: list[str]
    pos: list[str]
    has_tags: bool
    has_pos: bool
    def __init__(self, pairs: Iterable[tuple[str, str]] = ()) -> None: ...
    def number(self, tag: str, pos: str) -> int: ...

class TaggedWords:
    labels: Labels
    text: str
    words: list[str]
    tags: list[str]
    pos: list[str]
    offsets: list[tuple[int, int]]
    rows: list[tuple[int, int, str, str]]
    data: bytes
    def __init__(self, text: str, words: Iterable[tuple[int, int, str, str]]) -> None: ...
    @staticmethod
    def of(words: Sequence[str], tags: Sequence[str]) -> TaggedWords: ...
    def __len__(self) -> int: ...
    def extent(self, first: int, end: int) -> tuple[int, int]: ...
    def part(self, first: int, end: int) -> TaggedWords: ...
    def first_from(self, offset: int) -> int | None: ...

def best_path(labels: Labels | None, lattice: PackedLattice) -> TaggedWords: ...
