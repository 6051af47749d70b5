"""An output that a second run carries on with, where the first was interrupted."""

import json
import os
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..errors import InputError
from ..files.atomic import atomic_file

VERSION = 1


class ResumableOutput:
    """`NAME.partial` grows a batch at a time, and `NAME.progress` says how much of it is whole."""

    def __init__(self, path: Path, teachers: list[str]) -> None:
        if path.is_dir():
            raise InputError.at(path, None, "this is a folder, not a file")
        self.path, self.job = path, {"version": VERSION, "teachers": teachers}
        self.partial, self.progress = (Path(f"{path}.{name}") for name in ("partial", "progress"))
        self.n_lines = self.checksum = size = 0
        self.counts: Counter[str] = Counter()
        if self.progress.exists():
            try:
                state = json.loads(self.progress.read_bytes())
                self.n_lines, self.checksum, size = (
                    int(state[key]) for key in ("lines", "crc", "bytes")
                )
                self.counts.update(dict(state["counts"]))
                fits = state["job"] == self.job and self.partial.stat().st_size >= size
            except (ValueError, LookupError, TypeError, OSError):
                fits = False
            if not fits:
                raise self._refusal("it is damaged, or is of a run with other teachers")
        elif self.partial.exists():
            raise InputError.at(self.partial, None, "this file is in the way: move or delete it")
        self._save(size)
        self._file = self.partial.open("ab")
        self._file.truncate(size)

    def remaining(self, lines: Iterable[str]) -> Iterator[str]:
        """The lines that are not labelled yet. Those before them must be the same as last time."""
        stream, checksum = iter(lines), 0
        for _, line in zip(range(self.n_lines), stream, strict=False):
            checksum = _add_line(checksum, line)
        if checksum != self.checksum:
            raise self._refusal("it is of a run on other text")
        return stream

    def add(self, lines: list[str], data: bytes) -> None:
        self._file.write(data)
        self._file.flush()
        os.fsync(self._file.fileno())
        for line in lines:
            self.checksum = _add_line(self.checksum, line)
        self.n_lines += len(lines)
        self._save(self.partial.stat().st_size)

    def finish(self) -> None:
        self._file.close()
        os.replace(self.partial, os.path.realpath(self.path))
        self.progress.unlink()

    def close(self) -> None:
        """Without finishing. A run that did nothing leaves nothing."""
        self._file.close()
        if not self.n_lines:
            self.partial.unlink(missing_ok=True)
            self.progress.unlink(missing_ok=True)

    def _save(self, size: int) -> None:
        state = {"job": self.job, "lines": self.n_lines, "crc": self.checksum, "bytes": size}
        with atomic_file(self.progress) as file:
            file.write(json.dumps(state | {"counts": self.counts}).encode())

    def _refusal(self, cause: str) -> InputError:
        advice = f"delete it and {self.partial.name} to start again"
        return InputError.at(self.progress, None, f"{cause}: {advice}")


def _add_line(checksum: int, line: str) -> int:
    return zlib.crc32(f"{line}\n".encode(), checksum)
