"""What the writers take: one analysed line."""

from dataclasses import dataclass
from typing import Protocol


class Record(Protocol):
    """Attributes may be computed on first use, so a writer touches only those that it needs."""

    @property
    def text(self) -> str: ...

    @property
    def words(self) -> list[str]: ...

    @property
    def tags(self) -> list[str]:
        """XPOS, or UPOS where the model has no XPOS. A segmenter's are empty."""

    @property
    def pos(self) -> list[str]: ...

    @property
    def offsets(self) -> list[tuple[int, int]]: ...

    @property
    def confidences(self) -> list[float]: ...


@dataclass
class PlainRecord:
    text: str
    words: list[str]
    tags: list[str]
    pos: list[str]
    offsets: list[tuple[int, int]]
    confidences: list[float]
