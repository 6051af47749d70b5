from typing import Any, Generic, TypeVar

_Entry = TypeVar("_Entry")

class BlockReader(Generic[_Entry]):
    def __init__(
        self,
        blocks: list[bytes] | dict[str, Any],
        first_words: list[str],
        classes: list[tuple[str, str]],
        has_norms: bool,
        entry_type: type[_Entry],
    ) -> None: ...
    def entries(self, word: str) -> list[_Entry]: ...

def unpack_all(blocks: list[bytes]) -> list[bytes] | dict[str, Any]: ...
