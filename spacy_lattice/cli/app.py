"""Gathers the commands, and turns bad input into a message."""

import os
import signal
import sys
import warnings
from importlib.metadata import version
from typing import Annotated

import typer

from ..errors import InputError
from .convert import convert
from .evaluate import evaluate
from .label import label
from .show import show
from .tag import tag
from .train import train
from .tune import tune
from .uncertain import uncertain

app = typer.Typer(
    help="Word segmentation and part-of-speech tagging for unspaced languages.\n\n\b\nExample:\n"
    "  echo 他在北京工作。 | spacy-lattice tag zh",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (tag, train, label, evaluate, convert, tune, show, uncertain):
    app.command(no_args_is_help=True)(command)


def print_version(asked: bool) -> None:
    if asked:
        print(f"spacy-lattice {version('spacy-lattice')}")
        raise typer.Exit


@app.callback()
def options(
    _version: Annotated[
        bool, typer.Option("--version", callback=print_version, help="Show the version and exit.")
    ] = False,
) -> None:
    pass


def _format_warning(message: object, *place: object, **source: object) -> str:
    return f"Warning: {message}\n"


def _exit_cleanly(number: int, frame: object) -> None:
    """By an exception, so that unfinished files are removed on the way out."""
    sys.exit(128 + number)


def main() -> None:
    # Nothing here multiplies matrices, and starting BLAS's threads delays the first line.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    warnings.formatwarning = _format_warning
    for name in {"SIGTERM", "SIGHUP"} & set(dir(signal)):
        if signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:  # not under nohup
            signal.signal(getattr(signal, name), _exit_cleanly)
    try:
        app(prog_name="spacy-lattice")
    except (InputError, OSError) as error:
        sys.exit(f"Error: {error}")
