"""Gathers the commands."""

from importlib.metadata import version
from typing import Annotated

import typer

from .config import config
from .convert import convert
from .evaluate import evaluate
from .label import label
from .show import show
from .tag import tag
from .train import WithOverrides, train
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
for command in (tag, train, config, label, evaluate, convert, tune, show, uncertain):
    app.command(no_args_is_help=True, cls=WithOverrides if command is train else None)(command)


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
