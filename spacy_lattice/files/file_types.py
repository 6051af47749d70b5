"""Files that users mistake for text, known by their first bytes."""

import re

_SHEET = "save the sheet as CSV"
_DOCUMENT = "save it as plain text"
_UNPACK = "unpack it first"
_ZIP = rb"PK\x03\x04"
# The first that matches counts. Office's files are ZIP archives, told by a member's name.
_TYPES = (
    (_ZIP + rb".*?xl/(workbook|worksheets|_rels)", "an Excel workbook", _SHEET),
    (_ZIP + rb".*?word/(document|_rels)", "a Word document", _DOCUMENT),
    (_ZIP + rb".{26}mimetypeapplication/vnd.oasis.opendocument.spread", "a spreadsheet", _SHEET),
    (_ZIP + rb".{26}mimetypeapplication/", "an OpenDocument or EPUB document", _DOCUMENT),
    (_ZIP, "a ZIP archive", _UNPACK),
    (rb"\xd0\xcf\x11\xe0\xa1\xb1", "an Excel or Word file", "save it as CSV or plain text"),
    (rb"%PDF-\d\.\d", "a PDF document", "extract its text"),
    (rb"\{\\rtf1", "an RTF document", _DOCUMENT),
    (rb"\x28\xb5\x2f\xfd", "Zstandard data", "unpack it first, or pipe it in from zstdcat"),
    (rb"\x04\x22\x4d\x18", "LZ4 data", _UNPACK),
    (rb"7z\xbc\xaf\x27\x1c", "a 7-Zip archive", _UNPACK),
    (rb"Rar!\x1a\x07", "a RAR archive", _UNPACK),
    (rb".{257}ustar(\x0000|  \x00)", "a tar archive", _UNPACK),
    (rb"PAR1\x15", "a Parquet file", "only `tag --ray` reads those"),
    (rb"SQLite format 3\x00", "an SQLite database", "export it as CSV or plain text"),
    (rb"\x40\x15\x00\x00.CS\x01", "a Sogou cell dictionary", "convert it to a word list"),
    (rb"\x89PNG\r\n|\xff\xd8\xff[\xdb\xe0\xe1]", "an image", "extract its text"),
)


def why_not_text(head: bytes) -> str | None:
    """What the file that begins so is, and what to do with it; None for any other file."""
    # Most files are text, and need not wait for these patterns to be compiled.
    if b"\0" not in head and not head.startswith((b"%PDF", b"{\\rtf", b"(\xb5", b"\x04")):
        return None
    for pattern, name, advice in _TYPES:
        if re.match(pattern, head, re.DOTALL):
            return f"this is {name}, not a text file: {advice}"
    return None
