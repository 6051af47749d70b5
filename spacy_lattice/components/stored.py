"""spaCy's four serialisation methods, for a component that is one model file."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from pathlib import Path
from typing import Any, ClassVar, TypeVar

from spacy.pipeline import Pipe

from ..files import archive

Self = TypeVar("Self", bound="Stored")


class Picklable:
    name: str
    _transient: ClassVar[tuple[str, ...]] = ()  # attributes that a pickled copy makes again

    def __reduce__(self) -> tuple[Any, ...]:
        """Pipe's own would pass over `__getstate__`."""
        return _blank, (type(self),), self.__getstate__()

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), **dict.fromkeys(self._transient), "name": self.name}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            setattr(self, name, value)


def _blank(kind: Any) -> Any:
    return kind.__new__(kind)


class Stored(Picklable, ABC):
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


class StoredPipe(Stored, Pipe):
    pass
