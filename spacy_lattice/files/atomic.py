"""Writes that take effect whole or not at all."""

import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ..errors import InputError

_OPEN_DESCRIPTOR = re.compile(r"/dev/(stdout|stderr|fd/\d+)|/proc/[^/]+/fd/\d+")


@contextmanager
def atomic_file(path: str | Path) -> Iterator[BinaryIO]:
    """A handle on a new file that replaces `path` when the block succeeds."""
    if os.path.isdir(path):
        raise InputError.at(path, None, "this is a folder, not a file")
    if _is_stream(path):
        # Appending, because standard output may be a file that already holds something.
        with _writing(path):
            stream = open(path, "ab")  # noqa: SIM115
        with stream:
            yield stream
        return
    target = Path(os.path.realpath(path))  # write through a link, and keep the link
    draft = _sibling(target, "new")
    with _writing(path):
        target.parent.mkdir(parents=True, exist_ok=True)
        handle = draft.open("xb")
    try:
        with handle:
            _keep_permissions(target, draft)
            yield handle
        with _writing(path):
            _sync(draft)
            os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


@contextmanager
def atomic_directory(path: str | Path) -> Iterator[Path]:
    """An empty folder that replaces `path`, and all that it held, when the block succeeds."""
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_dir():
        raise InputError.at(path, None, "this is a file, not a folder")
    if Path.cwd().is_relative_to(target):
        raise InputError.at(path, None, "cannot replace the working folder; name a new folder")
    draft = _sibling(target, "new")
    with _writing(path):
        draft.mkdir(parents=True)
    try:
        yield draft
        with _writing(path):
            _keep_permissions(target, draft)
            _swap_in(draft, target)
    finally:
        shutil.rmtree(draft, ignore_errors=True)


def _swap_in(draft: Path, target: Path) -> None:
    # A folder cannot be renamed over another, so the old one steps aside until the new one is in.
    old = _sibling(target, "old")
    try:
        if target.exists():
            target.rename(old)
        draft.rename(target)
    finally:
        if old.exists() and not target.exists():
            old.rename(target)
    shutil.rmtree(old, ignore_errors=True)


@contextmanager
def _writing(path: str | Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError.at(path, None, f"cannot be written ({error.strerror or error})") from None


def _is_stream(path: str | Path) -> bool:
    is_special = os.path.exists(path) and not os.path.isfile(path)
    return is_special or bool(_OPEN_DESCRIPTOR.fullmatch(os.path.abspath(path)))


def _sibling(target: Path, suffix: str) -> Path:
    # Not tempfile, whose files only their owner can read.
    return target.with_name(f".{target.name[:50]}.{os.urandom(4).hex()}.{suffix}")


def _keep_permissions(target: Path, draft: Path) -> None:
    if target.exists():
        shutil.copymode(target, draft)


def _sync(path: Path) -> None:
    """Put the data on disk before the name points at it."""
    descriptor = os.open(path, os.O_RDWR if os.name == "nt" else os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
