"""Arguments that several commands take."""

from pathlib import Path
from typing import Annotated

import typer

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
CorpusFormat = Annotated[
    str | None,
    typer.Option(
        "--format",
        help="The corpus's format, if it is not detected: "
        "conllu, slash, words, knp, mecab, jsonl, kytea, kytea-full, underscore, pipes or spacy.",
    ),
]
Output = Annotated[Path | None, typer.Option("--output", "-o", help="Standard output by default.")]
