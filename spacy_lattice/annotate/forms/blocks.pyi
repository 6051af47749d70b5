from typing import Generic, TypeVar

_Entry = TypeVar("_Entry")

class BlockReader(Generic[_Entry]):
    def __init__(
        self,
        blocks: list[bytes],
        first_words: list[str],
        classes: list[tuple[str, str]],
        has_norms: bool,
        entry_type: type[_Entry],
    ) -> None: ...
    def entries(self, word: str) -> list[_Entry]: ...
