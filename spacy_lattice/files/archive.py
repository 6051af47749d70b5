"""The container of every model file: a versioned, checksummed message of arrays and plain data."""

import math
import re
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO, Literal

from ..errors import InputError
from .planes import interleave

FORMAT_VERSION = 3  # each only adds keys to the one before, and fields to its user words
MAGIC = b"spacylattice"
HEADER = struct.Struct("<12sII")  # the magic, the version, and the CRC-32 of the rest
_DTYPES = ("u1", "u2", "u4", "u8", "i1", "i2", "i4", "i8", "f4", "f8")
FORMATS = dict(zip(_DTYPES, "BHIQbhiqfd", strict=True))  # as `struct` has them
MAX_RATIO = 1100  # no zlib stream expands further
BUNDLED = Path(__file__).parent.parent / "pipelines"
# A bundled pipeline may have this in place of a file that another bundled pipeline has too.
LINK = re.compile(rb"spacy-lattice link 1: ([a-z-]+)\s*")


def to_bytes(message: dict[str, Any]) -> bytes:
    import srsly  # slow to import, so reading does without it

    return with_header(srsly.msgpack_dumps(_encode(message)))


def with_header(body: bytes) -> bytes:
    return HEADER.pack(MAGIC, FORMAT_VERSION, zlib.crc32(body)) + body


def write(path: Path, data: bytes) -> None:
    from .atomic import atomic_file

    with atomic_file(_message_file(path)) as file:
        file.write(data)


def link_to(bundled_name: str) -> bytes:
    return f"spacy-lattice link 1: {bundled_name}\n".encode()


def read(path: Path) -> bytes:
    with reading(path) as file:
        return file.read()


@contextmanager
def reading(path: Path) -> Iterator[BinaryIO]:
    try:
        with _message_file(path).open("rb") as file:
            if link := LINK.fullmatch(file.peek(100)[:100]):
                with (BUNDLED / link[1].decode() / path.name).open("rb") as linked:
                    yield linked
            else:
                yield file
    except OSError as error:
        raise InputError.at(path, None, f"cannot read the model file: {error.strerror}") from None


def write_files(path: Path, files: dict[str, bytes]) -> dict[str, int]:
    """Make the model a folder, with these files beside its message. Returns their checksums."""
    if path.is_file():
        path.unlink()
    for name, data in files.items():
        write(path / name, data)
    return {name: zlib.crc32(data) for name, data in files.items()}


def read_files(path: Path, checksums: dict[str, int]) -> dict[str, bytes]:
    files = {name: read(path / Path(name).name) for name in checksums}
    for name, data in files.items():
        if zlib.crc32(data) != checksums[name]:
            raise ValueError(f"{name} is truncated or corrupted")
    return files


def _message_file(path: Path) -> Path:
    return path / "model" if path.is_dir() else path


@contextmanager
def opening(
    data: bytes, source: str | Path, *, arrays: Literal["numpy", "views", "packed"] = "numpy"
) -> Iterator[dict[str, Any]]:
    """The message. An error in the block means that its content is wrong, and names the file.

    `arrays` are NumPy's, or memoryviews, which spare its import, or are left compressed.
    """
    import msgpack

    if len(data) < HEADER.size or data[: len(MAGIC)] != MAGIC:
        raise InputError.at(source, None, "not a spacy-lattice model file, or a truncated one")
    _, version, checksum = HEADER.unpack_from(data)
    if not 1 <= version <= FORMAT_VERSION:
        cause = (
            f"the model has format version {version}, and this spacy-lattice reads up to "
            f"version {FORMAT_VERSION}: upgrade spacy-lattice"
        )
        raise InputError.at(source, None, cause)
    body = memoryview(data)[HEADER.size :]
    if zlib.crc32(body) != checksum:
        raise InputError.at(source, None, "the model file is truncated or corrupted")
    with blaming(source):
        message = msgpack.unpackb(body, strict_map_key=False, object_hook=_numpy_scalar)
        yield message if arrays == "packed" else _decode(message, arrays == "numpy")


@contextmanager
def blaming(source: str | Path) -> Iterator[None]:
    try:
        yield
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, zlib.error,
            BufferError, RecursionError, MemoryError) as error:  # fmt: skip
        cause = str(error) if isinstance(error, ValueError) else repr(error)
        raise InputError.at(source, None, f"the model file cannot be used: {cause}") from error


def _numpy_scalar(value: dict[Any, Any]) -> Any:
    """As srsly writes one."""
    if b"nd" not in value:
        return value
    import numpy as np

    return np.frombuffer(value[b"data"], np.dtype(value[b"type"]), 1)[0]


def _encode(value: Any) -> Any:
    import numpy as np

    if isinstance(value, dict):
        return {key: _encode(item) for key, item in sorted(value.items())}
    if not isinstance(value, np.ndarray | memoryview):
        return value
    value = np.asarray(value)
    # Each byte of a number compresses best beside the same byte of the others.
    dtype = value.dtype.newbyteorder("<")
    planes = np.ascontiguousarray(value, dtype).reshape(-1, 1).view(np.uint8).T
    return {
        "array": dtype.str[1:],
        "shape": value.shape,
        "planes": [zlib.compress(plane.tobytes()) for plane in planes],
    }


def _decode(value: Any, as_numpy: bool) -> Any:
    if not isinstance(value, dict):
        return value
    if "array" not in value:
        return {key: _decode(item, as_numpy) for key, item in value.items()}
    if value["array"] not in FORMATS:
        raise ValueError(f"an array has the unknown type {value['array']!r}")
    format, planes, shape = FORMATS[value["array"]], value["planes"], value["shape"]
    size = math.prod(map(int, shape))
    if len(planes) != struct.calcsize(format) or size > MAX_RATIO * min(map(len, planes)):
        raise ValueError("an array's bytes do not fit its shape")
    data = interleave([zlib.decompress(plane, bufsize=size + 1) for plane in planes], size)
    view: Any = memoryview(data)
    if not as_numpy and (size or len(shape) == 1):  # a view of several dimensions cannot be empty
        return view.cast(format, shape) if size else view.cast(format)
    import numpy as np

    return np.frombuffer(data, value["array"]).reshape(shape)
