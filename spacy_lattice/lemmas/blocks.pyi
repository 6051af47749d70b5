from typing import TypeVar

_Entry = TypeVar("_Entry")

def read_entries(
    block: str,
    word: str,
    classes: list[tuple[str, str]],
    has_norms: bool,
    entry_type: type[_Entry],
) -> list[_Entry]: ...
