"""Bytes to text, in an encoding that is given, marked or detected."""

import codecs
import re
from collections.abc import Callable, Iterator
from itertools import chain

from ..errors import InputError
from .chunks import CHUNK_SIZE, SAMPLE_SIZE, Unreadable
from .euc_jp import errors_for

# Called only for a file that is not UTF-8: the encoding of the files around it, if they have one.
EncodingHint = Callable[[], str | None]

_ADVICE = "pass --encoding with the file's encoding, or save it as UTF-8"

# UTF-32LE's mark begins with UTF-16LE's, so it comes first.
_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    b"\x84\x31\x95\x33": "gb18030",
}
# Files that go by these names are usually in the larger encoding that Windows writes.
_SUPERSETS = {
    "shift_jis": "cp932",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "big5": "cp950",
    "utf-8-sig": "utf-8",
}
_ISO_2022_SHIFT = re.compile(rb"\x1b\$[B@]")
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x1a]")
_NON_ASCII = re.compile(rb"[\x80-\xff]")
_LINE_END = re.compile(rb"\r\n?|\n")


def codec_name(encoding: str) -> str:
    """The codec that reads files in `encoding`."""
    try:
        "a".encode(encoding)  # also refuses codecs such as base64, which are not for text
    except (LookupError, ValueError):
        raise InputError(
            f"unknown encoding {encoding!r}: --encoding takes a name such as utf-8, utf-16, "
            "gb18030, big5, shift_jis or euc-jp"
        ) from None
    name = codecs.lookup(encoding).name
    return _SUPERSETS.get(name, name)


def decode_chunks(
    chunks: Iterator[bytes], codec: str | None = None, hint: EncodingHint | None = None
) -> Iterator[str]:
    """Decode a stream. A byte-order mark is dropped, and outranks `codec`."""
    head = _extend(b"", chunks, _has_line_end)
    for mark, marked in _MARKS.items():
        if head.startswith(mark):
            return _decode(chain([head[len(mark) :]], chunks), marked)
    if codec == "utf-16" or (codec is None and _may_be_utf16(head)):
        from .detection import detect_utf16

        codec = detect_utf16(head) or (codec and "utf-16-le")
    if codec is None:
        return _decode_unmarked(chain([head], chunks), hint)
    return _decode(chain([head], chunks), codec)


def utf8_fault(data: bytes) -> int | None:
    """Where `data` stops being UTF-8. Its last character may be incomplete."""
    try:
        codecs.getincrementaldecoder("utf-8")().decode(data)
    except UnicodeDecodeError as error:
        return error.start
    return None


def _may_be_utf16(head: bytes) -> bool:
    return bool(_CONTROL.search(head)) or utf8_fault(head) is not None


def _decode_unmarked(chunks: Iterator[bytes], hint: EncodingHint | None) -> Iterator[str]:
    # ASCII reads the same in every candidate, so the choice waits for the first other byte.
    for sample in chunks:
        if not sample.isascii():
            break
        if shift := _ISO_2022_SHIFT.search(sample):
            line = len(_LINE_END.findall(sample, 0, shift.start()))
            raise Unreadable(f"this looks like ISO-2022-JP; {_ADVICE}", line)
        yield sample.decode("ascii")
    else:
        return
    # Hand over the ASCII lines first: the rest of the next line may be slow to arrive.
    first = next(_NON_ASCII.finditer(sample)).start()
    if _has_line_end(sample[:first]) and not _has_line_end(sample[first:]):
        yield sample[:first].decode("ascii")
        sample, first = sample[first:], 0
    sample = _extend(sample, chunks, lambda data: _has_line_end(data[first:]))
    codec = "utf-8"
    if (fault := utf8_fault(sample)) is not None:
        from .detection import detect_encoding

        sample = _extend(sample, chunks, lambda data: False, SAMPLE_SIZE)
        if (detected := detect_encoding(sample, hint)) is None:
            line = len(_LINE_END.findall(sample, 0, fault))
            cause = f"byte 0x{sample[fault]:02X} is not UTF-8, and no other encoding clearly fits"
            raise Unreadable(f"{cause}; {_ADVICE}", line)
        codec = detected
    yield from _decode(chain([sample], chunks), codec)


def _decode(chunks: Iterator[bytes], codec: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(codec)(errors_for(codec))
    try:
        for chunk in chunks:
            state = decoder.getstate()
            try:
                yield decoder.decode(chunk)
            except UnicodeError:
                # Again, a byte at a time, so that the error comes on its own line.
                decoder.setstate(state)
                for index in range(len(chunk)):
                    yield decoder.decode(chunk[index : index + 1])
        yield decoder.decode(b"", final=True)
    except UnicodeError as error:
        raise Unreadable(f"{_describe(error)} is not valid {codec}; {_ADVICE}") from None


def _describe(error: UnicodeError) -> str:
    if isinstance(error, UnicodeDecodeError):
        return f"byte 0x{error.object[error.start]:02X}"
    return "the text"


def _has_line_end(data: bytes) -> bool:
    return b"\n" in data or b"\r" in data


def _extend(
    data: bytes, chunks: Iterator[bytes], enough: Callable[[bytes], bool], limit: int = CHUNK_SIZE
) -> bytes:
    while len(data) < limit and not enough(data) and (chunk := next(chunks, b"")):
        data += chunk
    return data
