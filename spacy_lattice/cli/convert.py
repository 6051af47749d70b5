"""`spacy-lattice convert`"""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from ..files.outputs import refuse_overwriting
from .options import CorpusFormat, Encoding


def convert(
    corpus: Annotated[Path, typer.Argument(metavar="CORPUS", help="A file or a folder.")],
    output: Annotated[Path, typer.Argument(metavar="OUT.spacy")],
    format: CorpusFormat = None,
    encoding: Encoding = None,
) -> None:
    """Convert a corpus to spaCy's format, which `spacy evaluate` needs.

    \b
    Examples:
      spacy-lattice convert zh_gsdsimp-ud-test.conllu test.spacy
      spacy-lattice convert knp/ train.spacy --encoding euc-jp
    """
    from ..corpora.docbin import write_docbin
    from ..corpora.reading import read_corpus

    if output.suffix != ".spacy":
        raise InputError(f"{output}: the output's name must end in .spacy")
    refuse_overwriting(output, [corpus])
    sentences = list(read_corpus(corpus, format=format, encoding=encoding))
    output.parent.mkdir(parents=True, exist_ok=True)
    typer.echo(f"Wrote {write_docbin(sentences, output)} sentences to {output}", err=True)
