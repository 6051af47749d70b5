from collections.abc import Callable, Iterable
from typing import Any

class Annotator:
    column: str
    needs: tuple[str, ...]
    function: Callable[..., Any] | None
    def __init__(
        self, column: str, needs: tuple[str, ...] = (), function: Callable[..., Any] | None = None
    ) -> None: ...

class Annotators:
    places: dict[str, int]
    def __init__(self, annotators: Iterable[Annotator]) -> None: ...

class Columns:
    _annotators: Annotators
    def __init__(self, annotators: Annotators, text: str, *given: Any) -> None: ...
    @property
    def text(self) -> str: ...
    @property
    def words(self) -> list[str]: ...
    @property
    def tags(self) -> list[str]: ...

def column(columns: Columns, name: str) -> Any: ...
