"""The bytes of a file or a pipe, as they arrive, with gzip or xz undone."""

import zlib
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import BinaryIO

CHUNK_SIZE = 1 << 16
SAMPLE_SIZE = 1 << 20  # read ahead to detect an encoding other than UTF-8
_GZIP_MAGIC = b"\x1f\x8b"
_XZ_MAGIC = b"\xfd7zXZ\0"


class Unreadable(Exception):
    """A fault in a stream, `lines_ahead` lines past the text that has been handed over.

    The layer that counts lines turns it into an InputError.
    """

    def __init__(self, cause: str, lines_ahead: int = 0) -> None:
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
    if head == _GZIP_MAGIC[:1]:
        head += next(chunks, b"")
    if head.startswith(_GZIP_MAGIC):
        yield from _gunzip(chain([head], chunks))
    elif head.startswith(_XZ_MAGIC):
        yield from _unxz(chain([head], chunks))
    elif head:
        yield head
        yield from chunks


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


def _unxz(chunks: Iterator[bytes]) -> Iterator[bytes]:
    import lzma

    stream = lzma.LZMADecompressor()
    for data in chunks:
        while data or not (stream.needs_input or stream.eof):
            if stream.eof:
                if not (data := data.lstrip(b"\0")):
                    break
                stream = lzma.LZMADecompressor()
            try:
                plain = stream.decompress(data, CHUNK_SIZE)
            except lzma.LZMAError as error:
                raise Unreadable(f"the xz data is corrupt ({error})") from None
            if plain:
                yield plain
            data = stream.unused_data if stream.eof else b""
    if not stream.eof:
        raise Unreadable("the xz data is cut short")
