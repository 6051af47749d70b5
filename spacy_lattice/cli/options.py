"""Arguments that several commands take, and where their output goes."""

import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from ..files.atomic import atomic_file
from ..files.text import read_line_batches

Model = Annotated[
    str,
    typer.Argument(
        metavar="MODEL", help="A bundled name (zh, ja, th), a directory or an installed package."
    ),
]
Texts = Annotated[
    list[Path] | None,
    typer.Argument(metavar="[FILE]...", help="A text a line. Standard input by default, or as -."),
]
Encoding = Annotated[str | None, typer.Option(help="The input's encoding, if it is not detected.")]
CorpusFormat = Annotated[
    str | None,
    typer.Option(
        "--format",
        help="The corpus's format, if it is not detected: "
        "conllu, slash, words, knp, mecab, jsonl, kytea or spacy.",
    ),
]
Output = Annotated[Path | None, typer.Option("--output", "-o", help="Standard output by default.")]


def text_batches(files: list[Path] | None, encoding: str | None) -> Iterator[list[str]]:
    for file in files or [Path("-")]:
        yield from read_line_batches(sys.stdin.buffer if str(file) == "-" else file, encoding)


def open_output(path: Path | None) -> AbstractContextManager[BinaryIO]:
    return nullcontext(sys.stdout.buffer) if path is None else atomic_file(path)
