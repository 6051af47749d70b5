"""Arguments that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from ..files.code import run_code

Model = Annotated[
    str,
    typer.Argument(
        metavar="MODEL",
        help="A bundled name (zh-web, zh, ja, ja-long, th), a directory or an installed package.",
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
TextColumn = Annotated[str, typer.Option(help="In JSON lines, the key of the text.")]
CorpusFormat = Annotated[
    str | None,
    typer.Option(
        "--format",
        help="The corpus's format, if it is not detected: "
        "conllu, slash, words, knp, mecab, jsonl, kytea, kytea-full, underscore, pipes or spacy.",
    ),
]
Output = Annotated[Path | None, typer.Option("--output", "-o", help="Standard output by default.")]
Code = Annotated[
    list[Path] | None,
    typer.Option(
        "--code",
        metavar="FILE",
        help="A Python file that registers what a pipeline's config names. May be repeated.",
    ),
]


def import_code(paths: list[Path] | None) -> None:
    """Run each file as a module, once in a process."""
    for path in paths or ():
        if not path.is_file():
            raise InputError.at(path, None, "no such Python file, which --code needs")
        run_code(path, path.read_bytes())
