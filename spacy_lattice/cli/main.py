"""Starts the command, and turns bad input into a message."""

import gc
import os
import signal
import sys
import warnings
from pathlib import Path
from typing import Any

from ..errors import InputError


def plain_tagging(arguments: list[str]) -> dict[str, Any] | None:
    """The options of `tag MODEL [FILE]... [--format FORMAT] [--no-tags]`, or None for any other.

    typer takes longer to start than a pipeline takes to load, so these go without it.
    """
    rest, format = [one for one in arguments[1:] if one != "--no-tags"], None
    if "--format" in rest[:-1]:
        at = rest.index("--format")
        format, rest = rest[at + 1], rest[:at] + rest[at + 2 :]
    if arguments[:1] != ["tag"] or not rest or any(one.startswith("-") for one in rest):
        return None
    from ..output.formats import FORMATS

    if format is not None and format not in FORMATS:
        return None
    files, tags = list(map(Path, rest[1:])), "--no-tags" not in arguments
    return {"model": rest[0], "files": files, "format": format, "tags": tags}


def run(arguments: list[str]) -> None:
    if (options := plain_tagging(arguments)) is None:
        from .app import app

        app(arguments, prog_name="spacy-lattice")
        return
    from .streaming import tag_plainly

    try:
        tag_plainly(**options)
    except KeyboardInterrupt:  # both as typer has them
        sys.exit(130)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)


def _format_warning(message: object, *place: object, **source: object) -> str:
    return f"Warning: {message}\n"


def _exit_cleanly(number: int, frame: object) -> None:
    """By an exception, so that unfinished files are removed on the way out."""
    sys.exit(128 + number)


def main() -> None:
    # Nothing here multiplies matrices, and starting BLAS's threads delays the first line.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)  # loading and tagging make many objects, and hardly a cycle
    warnings.formatwarning = _format_warning
    for name in {"SIGTERM", "SIGHUP"} & set(dir(signal)):
        if signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:  # not under nohup
            signal.signal(getattr(signal, name), _exit_cleanly)
    try:
        run(sys.argv[1:])
    except (InputError, OSError) as error:
        sys.exit(f"Error: {error}")
