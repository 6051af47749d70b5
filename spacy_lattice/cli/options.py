"""Arguments that several commands take, and where their output goes."""

import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from ..corpora.texts import TextBatch, read_texts
from ..errors import InputError
from ..files.atomic import atomic_file

Model = Annotated[
    str,
    typer.Argument(
        metavar="MODEL", help="A bundled name (zh, ja, th), a directory or an installed package."
    ),
]
Texts = Annotated[
    list[Path] | None,
    typer.Argument(
        metavar="[FILE]...",
        help="A text or a JSON object a line. Standard input by default, or as -.",
    ),
]
Encoding = Annotated[str | None, typer.Option(help="The input's encoding, if it is not detected.")]
CorpusFormat = Annotated[
    str | None,
    typer.Option(
        "--format",
        help="The corpus's format, if it is not detected: "
        "conllu, slash, words, knp, mecab, jsonl, kytea, kytea-full, underscore, pipes or spacy.",
    ),
]
Output = Annotated[Path | None, typer.Option("--output", "-o", help="Standard output by default.")]


def standard_stream(name: str) -> BinaryIO:
    """`name` is "input" or "output"."""
    stream = sys.stdin if name == "input" else sys.stdout
    if stream is None:
        raise InputError(f"standard {name} is closed: name a file")
    return stream.buffer


def text_batches(
    files: list[Path] | None, encoding: str | None, text_column: str = "text"
) -> Iterator[TextBatch]:
    paths = files or [Path("-")]
    sources = (standard_stream("input") if str(path) == "-" else path for path in paths)
    return read_texts(sources, encoding, text_column)


def open_output(path: Path | None) -> AbstractContextManager[BinaryIO]:
    return nullcontext(standard_stream("output")) if path is None else atomic_file(path)
