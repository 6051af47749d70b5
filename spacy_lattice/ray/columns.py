"""The columns that tagging adds, and their names beside those of the input."""

from collections.abc import Collection
from dataclasses import dataclass

from ..errors import InputError
from ..native.cached import cached_property
from ..output.jsonl import KEYS

RESULTS = (*KEYS, "error")


@dataclass(frozen=True)
class Columns:
    text: str = "text"
    prefix: str = ""

    @cached_property
    def added(self) -> list[str]:
        return [self.prefix + name for name in RESULTS]

    def refuse_clash(self, names: Collection[str]) -> None:
        for name in self.added:
            if name in names:
                raise InputError(
                    f"the input already has a column {name!r}: "
                    "set a prefix for the new ones, as with --prefix lattice_"
                )

    def require_text(self, names: Collection[str]) -> None:
        if self.text not in names:
            raise InputError(
                f"the input has no column {self.text!r}, only {', '.join(map(repr, names))}: "
                "name the text's, as with --text-column"
            )
