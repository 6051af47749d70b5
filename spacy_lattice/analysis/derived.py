"""Files of what is derived from a model's files, which processes map and so share.

They can be thrown away at any time. One holds a checksum, the size of a JSON text, that text, and
the buffers that it names. The checksum covers the rest and the file's name, so a file that is
damaged, cut short or stale counts as missing.
"""

import json
import mmap
import os
import re
import struct
import sys
from contextlib import suppress
from io import BytesIO
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..files import archive
from ..native.memory import Tables, ask_for_huge_pages, checksum, zeros

VERSION = 1  # of this layout, and of every kernel's tables
MAX_BYTES = 1 << 30  # of all the files; the oldest make room
FOLDER_VARIABLE = "SPACY_LATTICE_CACHE"
_HEADER = struct.Struct("<QQ")
_CACHE_LINE, _HUGE_PAGE = 64, 2 << 20  # only a whole huge page is mapped as one


def key_of(source: bytes | Path, purpose: str) -> int:
    """Of some bytes, or of a model file's: holding those all at once would take longer."""
    key, block = checksum(purpose.encode(), VERSION), zeros(1 << 17, "B")
    with archive.reading(source) if isinstance(source, Path) else BytesIO(source) as file:
        while size := file.readinto(block):  # type: ignore[attr-defined]
            key = checksum(block[:size], key)
    return key


def folder() -> str:
    """Empty if the user wants no such files."""
    if FOLDER_VARIABLE in os.environ:
        return os.environ[FOLDER_VARIABLE]
    variable, usual = {
        "win32": ("LOCALAPPDATA", "~/AppData/Local"),
        "darwin": ("XDG_CACHE_HOME", "~/Library/Caches"),
    }.get(sys.platform, ("XDG_CACHE_HOME", "~/.cache"))
    base = os.environ.get(variable) or os.path.expanduser(usual)
    return os.path.join(base, "spacy-lattice") if os.path.isabs(base) else ""


def can_store() -> bool:
    return os.access(folder(), os.W_OK)


def find(key: int) -> Any:
    """What was stored, with read-only memoryviews for its buffers; or None."""
    try:
        descriptor = os.open(_path(key), os.O_RDONLY | getattr(os, "O_NONBLOCK", 0))
        try:
            data = memoryview(ask_for_huge_pages(mmap.mmap(descriptor, 0, access=mmap.ACCESS_READ)))
        finally:
            os.close(descriptor)
        expected, size = _HEADER.unpack_from(data)
    except (OSError, ValueError, struct.error):
        return None
    if checksum(data[8:], key) != expected:
        return None
    buffers: Any = data[_aligned(_HEADER.size + size) :]

    def restore(value: dict[str, Any]) -> Any:
        if "@buffer" in value:
            start, end, format, shape = value["@buffer"]
            return buffers[start:end].cast(format, *[shape] * (end > start))
        return Tables(value) if value.pop("@tables", False) else value

    return json.loads(bytes(data[_HEADER.size : _HEADER.size + size]), object_hook=restore)


def store(key: int, message: dict[str, Any]) -> Any:
    """What `find` then gives, which is None where nothing can be written."""
    from ..files.atomic import atomic_file

    buffers: list[tuple[int, memoryview]] = []

    def describe(value: Any) -> Any:
        if isinstance(value, dict):
            mark = {"@tables": True} if isinstance(value, Tables) else {}
            return {name: describe(item) for name, item in value.items()} | mark
        if isinstance(value, list | tuple):
            return list(map(describe, value))
        if isinstance(value, str | int | float | None):
            return value
        if not (view := memoryview(value)).shape:  # one of NumPy's numbers
            return view.tolist()
        start = _aligned(buffers[-1][0] + buffers[-1][1].nbytes) if buffers else 0
        buffers.append((start, view))
        return {"@buffer": [start, start + view.nbytes, view.format, view.shape]}

    with suppress(OSError, InputError, TypeError):
        os.makedirs(folder(), 0o700, exist_ok=True)
        with atomic_file(_path(key)) as file:
            text = json.dumps(describe(message)).encode()
            first = _aligned(_HEADER.size + len(text))
            size = first + (buffers[-1][0] + buffers[-1][1].nbytes if buffers else 0)
            data = zeros(_aligned(size, _HUGE_PAGE if size > _HUGE_PAGE // 2 else 8), "B")
            data[8 : _HEADER.size + len(text)] = len(text).to_bytes(8, "little") + text
            for start, view in buffers:
                data[first + start : first + start + view.nbytes] = view.tobytes()
            data[:8] = checksum(data[8:], key).to_bytes(8, "little")
            _make_room(len(data))
            file.write(data)
    return find(key)


def _path(key: int) -> str:
    return folder() and os.path.join(folder(), f"{key:016x}.tables")


def _aligned(size: int, unit: int = _CACHE_LINE) -> int:
    return -(-size // unit) * unit


def _make_room(size: int) -> None:
    """The drafts of processes that were killed go too, in their turn."""
    with suppress(OSError), os.scandir(folder()) as entries:  # another process may be at it
        ours = [one for one in entries if re.fullmatch(r"\.?[0-9a-f]{16}\.tables.*", one.name)]
        for entry in sorted(ours, key=lambda one: -max(one.stat().st_atime, one.stat().st_mtime)):
            size += entry.stat().st_size
            if size > MAX_BYTES:
                os.unlink(entry)
