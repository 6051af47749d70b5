"""`spacy-lattice uncertain`"""

from pathlib import Path
from typing import Annotated

import typer

from ..files.outputs import refuse_overwriting
from .options import Code, Encoding, Model, Output, TextColumn, Texts, import_code
from .streaming import open_output, text_batches

MAX_CHARACTERS = 10_000  # of a text to analyse at once, and of a line to correct


def uncertain(
    model: Model,
    files: Texts = None,
    words: Annotated[int, typer.Option(min=1, help="How many words to list.")] = 100,
    output: Output = None,
    encoding: Encoding = None,
    skip: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="CORPUS",
            help="Earlier corrections, whose words are not listed again. May be repeated.",
        ),
    ] = None,
    text_column: TextColumn = "text",
    code: Code = None,
) -> None:
    """List the least confident words of a text in KyTea's format, ready to correct.

    Each line is a text with only those words marked, as the model analysed them.

    \b
    Examples:
      spacy-lattice uncertain ja blog.txt --words 500 -o picks.kytea
      spacy-lattice train picks.kytea dev.conllu --base ja -o adapted
      spacy-lattice uncertain adapted blog.txt --skip picks.kytea -o more.kytea
    """
    from ..analysis.analyzer import Analyzer
    from ..analysis.uncertain_words import corrected_forms, least_confident
    from ..corpora import kytea
    from ..corpora.reading import read_corpus
    from ..corpora.texts import cut_text

    refuse_overwriting(output, [model, *(files or [Path("-")]), *(skip or ()), *(code or ())])
    import_code(code)
    analyzer = Analyzer(model)
    skipped = corrected_forms((one for path in skip or () for one in read_corpus(path)), analyzer)
    lines = (line for batch in text_batches(files, encoding, text_column) for line in batch.texts)
    texts = (piece for line in lines for piece in cut_text(line, MAX_CHARACTERS))
    with open_output(output) as out:
        sentences = least_confident(map(analyzer, texts), words, skipped)
        out.write("".join(map(kytea.write, sentences)).encode())
