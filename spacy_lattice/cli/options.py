"""Arguments that several commands take."""

import sys
import traceback
import zlib
from pathlib import Path
from types import ModuleType
from typing import Annotated

import typer

from ..errors import InputError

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
        # A file that is called like an installed module must not take its place.
        location = str(path.resolve())
        name = f"_code_{zlib.crc32(bytes(path.resolve())):08x}"
        if name in sys.modules:
            continue
        module = sys.modules[name] = ModuleType(name)
        module.__file__ = location
        try:
            exec(compile(path.read_bytes(), location, "exec"), vars(module))
        except Exception as error:
            del sys.modules[name]
            frames = traceback.extract_tb(error.__traceback__)
            lines = [frame.lineno for frame in frames if frame.filename == location]
            if isinstance(error, SyntaxError) and not lines:
                raise InputError.at(path, error.lineno, f"SyntaxError: {error.msg}") from error
            cause = f"{type(error).__name__}: {error}"
            raise InputError.at(path, lines[-1] if lines else None, cause) from error
