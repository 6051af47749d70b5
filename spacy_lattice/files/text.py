"""The lines of a text file or a pipe: the one way that text enters the package."""

from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from ..errors import EncodingError, InputError
from .chunks import Unreadable, read_chunks
from .encodings import EncodingHint, codec_name, decode_chunks

MAX_LINE_LENGTH = 10_000_000


def read_lines(
    source: str | Path | BinaryIO, encoding: str | None = None, *, hint: EncodingHint | None = None
) -> Iterator[str]:
    """Lines without their ends. Only LF, CRLF and CR end a line."""
    for batch in read_line_batches(source, encoding, hint=hint):
        yield from batch


def read_line_batches(
    source: str | Path | BinaryIO, encoding: str | None = None, *, hint: EncodingHint | None = None
) -> Iterator[list[str]]:
    """Lines in batches that are never empty: each holds the complete lines that have arrived."""
    name = source_name(source)
    codec = None if encoding is None else codec_name(encoding)
    lines_read = 0
    try:
        for batch in _split_lines(decode_chunks(read_chunks(source), codec, hint)):
            yield batch
            lines_read += len(batch)
    except Unreadable as fault:
        kind = EncodingError if "--encoding" in str(fault) else InputError
        line = None if fault.lines_ahead is None else lines_read + fault.lines_ahead + 1
        raise kind.at(name, line, str(fault)) from None
    except OSError as error:
        raise unreadable_file(name, error) from None


def source_name(source: str | Path | BinaryIO) -> str:
    return str(source if isinstance(source, str | Path) else getattr(source, "name", "input"))


def unreadable_file(name: str | Path, error: OSError) -> InputError:
    if isinstance(error, IsADirectoryError):
        return InputError.at(name, None, "this is a folder, not a file")
    if isinstance(error, FileNotFoundError):
        return InputError.at(name, None, "no such file")
    return InputError.at(name, None, f"cannot be read ({error.strerror or error})")


def _split_lines(texts: Iterator[str]) -> Iterator[list[str]]:
    unfinished: list[str] = []  # joined once, so that a long line takes linear time
    length = 0
    after_cr = False
    for text in filter(None, texts):
        # A CR ends its line at once; the LF of a CRLF may come with the next chunk.
        skip_lf, after_cr = after_cr and text[0] == "\n", text[-1] == "\r"
        if skip_lf:
            text = text[1:]
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        lines = text.split("\n")
        length += len(lines[0])
        if length > MAX_LINE_LENGTH:
            raise Unreadable(f"the line is over {MAX_LINE_LENGTH:,} characters long; split it")
        unfinished.append(lines[0])
        if len(lines) > 1:
            lines[0] = "".join(unfinished)
            unfinished = [lines.pop()]
            length = len(unfinished[0])
            yield lines
    if length:
        yield ["".join(unfinished)]
