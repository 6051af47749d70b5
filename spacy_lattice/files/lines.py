"""What the parsers of corpora and dictionaries share: numbered lines, and quoting a bad one."""

from collections.abc import Iterator
from pathlib import Path

from ..errors import InputError
from .encodings import EncodingHint
from .text import read_lines

_MAX_QUOTED = 60


def numbered_lines(
    path: Path, encoding: str | None, hint: EncodingHint | None = None
) -> Iterator[tuple[int, str]]:
    for number, line in enumerate(read_lines(path, encoding, hint=hint), 1):
        if "\0" in line:
            cause = "a NUL character: this is not a text file, or it needs --encoding"
            raise InputError.at(path, number, cause)
        # Joining files leaves their byte-order marks at the starts of lines, and DOS ends with ^Z.
        yield number, "" if line == "\x1a" else line.lstrip("\ufeff")


def quote(text: str) -> str:
    return repr(text if len(text) <= _MAX_QUOTED else text[:_MAX_QUOTED] + "…")
