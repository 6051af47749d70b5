"""The check that every command makes before it writes: no output is one of the inputs."""

import os
import stat
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TextIO

from ..errors import InputError


def refuse_overwriting(output: Path | None, inputs: Iterable[Path | str | None]) -> None:
    """Raise if writing `output`, a file or a folder, would replace or change one of `inputs`.

    An output of None is standard output, and an input of "-" is standard input. A folder among the
    inputs stands for its files. Inputs that do not exist, such as a pipeline's name, are skipped.
    """
    target = _stream_status(sys.stdout) if output is None else _status(output)
    if target is None or not (stat.S_ISREG(target.st_mode) or stat.S_ISDIR(target.st_mode)):
        return  # a new file, a terminal or a pipe: nothing is there to lose
    for source in filter(None, inputs):
        # The shell makes the file of `> folder/report` before we start, so that one is allowed.
        for path in _files(source) if output else [source]:
            is_piped = str(path) == "-"
            name = "standard input" if is_piped else f"the input {path}"
            if _same(target, _stream_status(sys.stdin) if is_piped else _status(path)):
                cause = f"it is the same as {name}"
            elif stat.S_ISDIR(target.st_mode) and _holds(
                target, "/dev/stdin" if is_piped else path
            ):
                cause = f"it holds {name}"
            else:
                continue
            place = output or "standard output"
            raise InputError.at(place, None, f"{cause}, which would be lost: name another output")


def _files(source: Path | str) -> list[Path | str]:
    if str(source) == "-" or not os.path.isdir(source):
        return [source]
    from .folders import data_files

    return [source, *data_files(Path(source))]


def _holds(folder: os.stat_result, path: Path | str) -> bool:
    parents = Path(os.path.realpath(path)).parents if os.path.exists(path) else ()
    return any(_same(folder, _status(parent)) for parent in parents)


def _same(one: os.stat_result, other: os.stat_result | None) -> bool:
    return other is not None and os.path.samestat(one, other)


def _status(path: Path | str) -> os.stat_result | None:
    try:
        # The real path, as the writers take it: `missing/../a.txt` is `a.txt`.
        return os.stat(path if os.path.exists(path) else os.path.realpath(path))
    except (OSError, ValueError):
        return None


def _stream_status(stream: TextIO | None) -> os.stat_result | None:
    try:
        return os.fstat(stream.fileno()) if stream else None
    except (OSError, ValueError):  # closed, or not a file at all
        return None
