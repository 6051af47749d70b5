from collections.abc import Iterable

MAX_LABELS: int

class TagSet:
    labels: tuple[tuple[str, str], ...]
    tags: tuple[str, ...]
    pos: tuple[str, ...]
    symbol: int | None
    punctuation: int | None
    fingerprint: int
    def __init__(
        self,
        labels: Iterable[tuple[str, str]] = ...,
        symbol: int | None = None,
        punctuation: int | None = None,
    ) -> None: ...
    def __len__(self) -> int: ...
    def find(self, tag: str | None, pos: str = "") -> int | None: ...
    def filter_for(self, tag: object, pos: str = "") -> int: ...
