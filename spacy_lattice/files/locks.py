"""Keeps two processes from working on one output."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import InputError


@contextmanager
def sole_writer(output: Path) -> Iterator[None]:
    """Refuse if another process is in this block for the same file.

    The lock is the operating system's, so a process that is killed leaves none behind.
    """
    target = Path(os.path.realpath(output))
    path = target.with_name(f".{target.name}.lock")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        file = path.open("ab")
    except OSError as error:
        raise InputError.at(output, None, f"cannot be written ({error.strerror})") from None
    with file:
        if not _lock(file.fileno()) or not _is_at(file.fileno(), path):
            raise InputError.at(output, None, "another run is writing this: wait for it to end")
        try:
            yield
        finally:
            with suppress(OSError):  # Windows deletes no open file, and there it stays
                path.unlink()


def _lock(descriptor: int) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other error is of a file system without locks, where the work must still be possible.
        return error.errno not in (errno.EAGAIN, errno.EACCES)
    return True


def _is_at(descriptor: int, path: Path) -> bool:
    """False if the last holder deleted the file between our opening and our locking it."""
    try:
        return os.path.samestat(os.fstat(descriptor), path.stat())
    except FileNotFoundError:
        return False
