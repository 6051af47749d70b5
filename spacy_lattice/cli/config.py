"""`spacy-lattice config`"""

from typing import Annotated

import typer

from ..errors import InputError
from .options import Output


def config(
    name: Annotated[
        str,
        typer.Argument(
            metavar="NAME",
            help="default, features, transformer, ner or parser; a paper (huang2007, jiang2008, "
            "kaji2013, meng2012); or a bundled pipeline, such as zh-web.",
        ),
    ],
    output: Output = None,
) -> None:
    """Write a training config to edit, with its features, searches and learners spelt out.

    \b
    Examples:
      spacy-lattice config default -o my.cfg
      spacy-lattice train train.conllu dev.conllu --lang zh --config my.cfg -o my-model
    """
    from ..files.atomic import atomic_file
    from .shipped_configs import find_config, spell_out

    data = spell_out(find_config(name).read_text(encoding="utf-8")).encode()
    if output is None:
        typer.echo(data, nl=False)
        return
    if output.is_file() and output.read_bytes() not in (b"", data):
        raise InputError.at(output, None, "it may hold your edits: remove it, or name another file")
    with atomic_file(output) as file:
        file.write(data)
