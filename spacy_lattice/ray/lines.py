"""The lines of a file, going on past one that cannot be read."""

from collections.abc import Iterator
from io import BufferedReader, RawIOBase, TextIOWrapper
from itertools import islice
from pathlib import Path
from typing import IO, Any

from ..errors import InputError
from ..files.chunks import Unreadable, read_chunks
from ..files.encodings import codec_name
from ..files.euc_jp import errors_for
from ..files.folders import shared_encoding
from ..files.text import MAX_LINE_LENGTH, read_line_batches

Line = str | InputError
_MAX_LINE_BYTES = 4 * MAX_LINE_LENGTH


def line_batches(path: Path, encoding: str | None) -> Iterator[list[Line]]:
    """An InputError stands in for a bad line. One is raised if the rest of the file is lost."""
    lines_read = 0
    try:
        for batch in read_line_batches(path, encoding):
            yield list(batch)
            lines_read += len(batch)
    except InputError as fault:
        try:
            if b"\0" in next(read_chunks(path), b""):  # UTF-16 or 32: no byte marks a line's end
                raise
            codec = codec_name(encoding or shared_encoding([path])() or "utf-8")
            # Latin-1 gives a character for each byte, and text mode finds every kind of line end.
            with TextIOWrapper(BufferedReader(_Unpacked(path)), "latin-1") as file:
                for line in islice(_raw_lines(file), lines_read, None):
                    yield [_decode(line, codec)]
        except (OSError, Unreadable):
            raise fault from None


class _Unpacked(RawIOBase):
    """A file's bytes, with any compression undone."""

    def __init__(self, path: Path) -> None:
        self._chunks, self._rest = read_chunks(path), b""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._rest or next(self._chunks, b"")
        size = min(len(buffer), len(data))
        buffer[:size], self._rest = data[:size], data[size:]
        return size


def _raw_lines(file: IO[str]) -> Iterator[bytes | None]:
    """None for a line that is too long to hold."""
    while line := file.readline(_MAX_LINE_BYTES):
        if len(line) < _MAX_LINE_BYTES:
            yield line.removesuffix("\n").encode("latin-1")
            continue
        while line and not line.endswith("\n"):
            line = file.readline(_MAX_LINE_BYTES)
        yield None


def _decode(data: bytes | None, codec: str) -> Line:
    try:
        if (
            data is not None
            and len(line := data.decode(codec, errors_for(codec))) <= MAX_LINE_LENGTH
        ):
            return line.removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        return InputError(f"byte 0x{error.object[error.start]:02X} is not valid {codec}")
    return InputError(f"the line is over {MAX_LINE_LENGTH:,} characters long")
