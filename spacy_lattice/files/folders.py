"""The data files of a folder, and the encoding that they share."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path

from .chunks import CHUNK_SIZE, Unreadable, read_chunks
from .encodings import EncodingHint, utf8_fault
from .text import unreadable_file

# Besides the usual papers: Windows' own files, UD's statistics and KNBC's index of each folder.
_NOT_DATA = re.compile(
    r"\..*|__MACOSX|(readme|licen[cs]e|copying|contributing)([-_.].*)?"
    r"|thumbs\.db|desktop\.ini|stats\.xml|fileinfos",
    re.IGNORECASE | re.DOTALL,
)


def data_files(folder: Path) -> list[Path]:
    """The files under `folder`, at any depth, sorted."""
    files: list[Path] = []
    seen = set()  # a link may lead back to a folder above it

    def visit(parent: Path) -> None:
        if (real := os.path.realpath(parent)) in seen:
            return
        seen.add(real)
        try:
            names = sorted(os.listdir(parent))
        except OSError as error:
            raise unreadable_file(parent, error) from None
        for path in (parent / name for name in names if not _NOT_DATA.fullmatch(name)):
            if path.is_dir():
                visit(path)
            else:
                files.append(path)

    visit(folder)
    return files


def shared_encoding(files: Sequence[Path]) -> EncodingHint:
    """Pool the files that are not UTF-8, since each alone may be too short to tell."""

    @cache
    def detect() -> str | None:
        from .detection import detect_encoding

        pool = b""
        for path in filter(Path.is_file, files):
            with suppress(OSError, Unreadable):  # reported when the file itself is read
                head = next(read_chunks(path), b"")
                if b"\0" not in head and utf8_fault(head) is not None:
                    whole_lines = head.rpartition(b"\n")[0] if len(head) == CHUNK_SIZE else head
                    pool += whole_lines + b"\n"
            if len(pool) > 4 * CHUNK_SIZE:
                break
        return detect_encoding(pool)

    return detect
