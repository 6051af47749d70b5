from typing import Any

def read_numbers(
    words: list[str], tags: list[str], forms: list[Any], places: list[int]
) -> None: ...
