"""A compiled MeCab dictionary: a header, a double-array trie, tokens and their features."""

import mmap
import struct
from collections.abc import Iterator
from pathlib import Path

from ..errors import InputError
from ..files.encodings import codec_name
from ..files.text import unreadable_file
from .entry import Entry
from .mecab_features import entry_from_features, split_fields

# Magic, version, type, token count, two context sizes, three section sizes, padding, charset.
_HEADER = struct.Struct("<10I32s")
_TOKEN = struct.Struct("<2H2xhI4x")  # context ids, cost, and where the features are
_UNIT_SIZE = 8
_MAGIC = 0xEF718F77  # stored XORed with the file's size
_VERSION = 102
_MAX_WORD_BYTES = 4096
_MAX_FEATURE_BYTES = 8192  # MeCab's own limit on a line


def is_compiled(path: Path) -> bool:
    """Whether the file begins as a compiled dictionary does, sound or not."""
    if not path.is_file():
        return False
    try:
        with path.open("rb") as stream:
            head = stream.read(12)
    except OSError as error:
        raise unreadable_file(path, error) from None
    # No text has a small number and a smaller one here, unless it is UTF-32.
    return path.name == "sys.dic" or (head[5:8] == head[9:] == b"\0\0\0" and head[8] <= 2)


def read_compiled(path: Path) -> Iterator[Entry]:
    try:
        with path.open("rb") as stream:
            if path.stat().st_size < _HEADER.size:
                raise ValueError("it is shorter than the header")
            with mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ) as data:
                yield from parse_compiled(data)
    except OSError as error:
        raise unreadable_file(path, error) from None
    except ValueError as error:
        raise InputError.at(path, None, f"not a usable MeCab dictionary: {error}") from None


def parse_compiled(data: bytes | mmap.mmap) -> Iterator[Entry]:
    """Entries in the order of their bytes. Raises ValueError on any inconsistency."""
    token_count, tokens_at, features_at, codec = _parse_header(data)
    tokens_read = 0
    for key, value in _walk_trie(data[_HEADER.size : tokens_at]):
        first, count = value >> 8, value & 0xFF
        tokens_read += count
        if first + count > token_count or tokens_read > token_count:
            raise ValueError("a word points past the table of tokens")
        try:
            word = key.decode(codec)
        except UnicodeDecodeError as error:
            # JUMAN's dictionary has a few words that stop inside a character and match no text.
            if error.start > 0 and error.end == len(key):
                continue
            raise
        for index in range(first, first + count):
            left, right, cost, offset = _TOKEN.unpack_from(data, tokens_at + index * _TOKEN.size)
            start = features_at + offset
            end = data.find(b"\0", start, start + _MAX_FEATURE_BYTES)
            if end < start:
                raise ValueError(f"the features of {word!r} are out of bounds")
            features = split_fields(data[start:end].decode(codec))
            yield entry_from_features(word, features, cost, contexts=(left, right))
    if tokens_read != token_count:
        raise ValueError(f"its trie leads to {tokens_read} of its {token_count} entries")


def _parse_header(data: bytes | mmap.mmap) -> tuple[int, int, int, str]:
    if len(data) < _HEADER.size:
        raise ValueError("it is shorter than the header")
    magic, version, _, count, _, _, trie, tokens, features, _, charset = _HEADER.unpack_from(data)
    if magic ^ _MAGIC != len(data):
        raise ValueError(f"it has {len(data)} bytes, and its header says {magic ^ _MAGIC}")
    if version != _VERSION:
        raise ValueError(f"its version is {version}, and only {_VERSION} can be read")
    if (
        _HEADER.size + trie + tokens + features != len(data)
        or tokens != count * _TOKEN.size
        or trie % _UNIT_SIZE
        or not trie
    ):
        raise ValueError("the sizes of its sections do not add up")
    name = charset.partition(b"\0")[0].decode("ascii", "replace")
    try:
        codec = codec_name({"euc": "euc-jp"}.get(name.lower(), name))
    except InputError:
        raise ValueError(f"its charset {name!r} is unknown") from None
    return count, _HEADER.size + trie, _HEADER.size + trie + tokens, codec


def _walk_trie(trie: bytes) -> Iterator[tuple[bytes, int]]:
    """Each key and its value.

    A node is a number b. Its child by byte c is the base of unit b + c + 1, and its value is in
    unit b, where those units have b as their check.
    """
    import numpy

    units = numpy.frombuffer(trie, dtype="<i4").reshape(-1, 2)
    size = len(units)
    checks = units[:, 1]
    labels = numpy.arange(size) - checks
    used = numpy.flatnonzero((checks > 0) & (labels >= 0) & (labels <= 256))
    # Grouping the units by their check saves trying 257 labels at every node.
    grouped = used[numpy.argsort(checks[used], kind="stable")]
    starts = numpy.append(0, numpy.bincount(checks[used], minlength=size).cumsum()).data
    bases, group_labels = units[grouped, 0].astype(numpy.int32).data, labels[grouped].data
    label_bytes = [b"", *(bytes([byte]) for byte in range(256))]

    visited = bytearray(size)
    stack = [(int(units[0, 0]), b"")]
    while stack:
        node, key = stack.pop()
        if not 0 < node < size or visited[node] or len(key) > _MAX_WORD_BYTES:
            raise ValueError("its trie has a loop, or a link that leads nowhere")
        visited[node] = True
        for unit in range(starts[node + 1] - 1, starts[node] - 1, -1):
            if label := group_labels[unit]:
                stack.append((bases[unit], key + label_bytes[label]))
            elif bases[unit] < 0 and key:
                yield key, -bases[unit] - 1
            else:
                raise ValueError("its trie has a word without a value, or a value without a word")
