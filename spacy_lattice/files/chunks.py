"""The bytes of a file or a pipe, as they arrive, with gzip, xz or bzip2 undone."""

import zlib
from collections.abc import Iterator
from importlib import import_module
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from .file_types import why_not_text

CHUNK_SIZE = 1 << 16
SAMPLE_SIZE = 1 << 20  # read ahead to detect an encoding other than UTF-8
# bzip2's own mark could begin a text, so that of its first block, or of its end, must follow.
_MAGIC = {b"\x1f\x8b": "gzip", b"\xfd7zXZ\0": "xz"} | {
    b"BZh%d%s" % (level, mark): "bzip2"
    for level in range(1, 10)
    for mark in (b"1AY&SY", b"\x17rE8P")
}


class Unreadable(Exception):
    """A fault in a stream, `lines_ahead` lines past the text that has been handed over.

    The layer that counts lines turns it into an InputError. A fault of the whole file has None.
    """

    def __init__(self, cause: str, lines_ahead: int | None = 0) -> None:
        super().__init__(cause)
        self.lines_ahead = lines_ahead


def read_chunks(source: str | Path | BinaryIO) -> Iterator[bytes]:
    if isinstance(source, str | Path):
        with open(source, "rb") as stream:
            yield from read_chunks(stream)
        return
    # read1 returns what has arrived, where read would wait for a full chunk.
    read = getattr(source, "read1", source.read)
    chunks = iter(lambda: read(CHUNK_SIZE), b"")
    head = next(chunks, b"")
    while head and any(magic.startswith(head) for magic in _MAGIC) and (more := next(chunks, b"")):
        head += more
    name = next((name for magic, name in _MAGIC.items() if head.startswith(magic)), None)
    plain: Iterator[bytes] = chain([head], chunks)
    if name:
        plain = _gunzip(plain) if name == "gzip" else _unpack(plain, name)
    if head := next(plain, b""):
        if cause := why_not_text(head):
            raise Unreadable(cause, None)
        yield head
        yield from plain


def plain_name(name: str) -> str:
    """A file's name in small letters, without the suffix of its compression."""
    stem, dot, suffix = name.lower().rpartition(".")
    return stem if dot and suffix in ("gz", "xz", "bz2") else name.lower()


def _gunzip(chunks: Iterator[bytes]) -> Iterator[bytes]:
    member = zlib.decompressobj(wbits=31)
    for data in chunks:
        while data:
            if member.eof:
                # Archives may be joined end to end, or padded with zeros.
                if not (data := data.lstrip(b"\0")):
                    break
                member = zlib.decompressobj(wbits=31)
            try:
                plain = member.decompress(data, CHUNK_SIZE)
            except zlib.error as error:
                raise Unreadable(f"the gzip data is corrupt ({error})") from None
            if plain:
                yield plain
            data = member.unused_data if member.eof else member.unconsumed_tail
    if not member.eof:
        raise Unreadable("the gzip data is cut short")


def _unpack(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """For xz and bzip2, whose decompressors work alike."""
    try:
        module = import_module("lzma" if name == "xz" else "bz2")
    except ImportError:
        raise Unreadable(f"this Python was built without {name}: unpack the file", None) from None
    new = module.LZMADecompressor if name == "xz" else module.BZ2Decompressor
    stream = new()
    for data in chunks:
        while data or not (stream.needs_input or stream.eof):
            if stream.eof:
                if not (data := data.lstrip(b"\0")):
                    break
                stream = new()
            try:
                plain = stream.decompress(data, CHUNK_SIZE)
            except getattr(module, "LZMAError", OSError) as error:
                raise Unreadable(f"the {name} data is corrupt ({error})") from None
            if plain:
                yield plain
            data = stream.unused_data if stream.eof else b""
    if not stream.eof:
        raise Unreadable(f"the {name} data is cut short")
