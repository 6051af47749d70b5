"""spaCy's four serialisation methods, for a component that is one model file."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from pathlib import Path
from typing import Any, TypeVar

from ..files import archive

Self = TypeVar("Self", bound="Stored")


class Stored(ABC):
    name: str

    @abstractmethod
    def _to_message(self) -> dict[str, Any]: ...

    @abstractmethod
    def _load(self, data: bytes, source: str | Path) -> None:
        """Take on the stored state, or else raise and keep the present one."""

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        return archive.to_bytes(self._to_message())

    def from_bytes(self: Self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        self._load(data, f"the bytes of {self.name}")
        return self

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        archive.write(Path(path), self.to_bytes())

    def from_disk(self: Self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        self._load(archive.read(Path(path)), path)
        return self
