"""`spacy-lattice uncertain`"""

from typing import Annotated

import typer

from ..files.outputs import refuse_overwriting
from .options import Encoding, Model, Output, Texts
from .streaming import open_output, text_batches


def uncertain(
    model: Model,
    files: Texts = None,
    words: Annotated[int, typer.Option(min=1, help="How many words to list.")] = 100,
    output: Output = None,
    encoding: Encoding = None,
) -> None:
    """List the least confident words of a text in KyTea's format, ready to correct.

    Each line is a text with only those words marked, as the model analysed them.

    \b
    Examples:
      spacy-lattice uncertain ja blog.txt --words 500 -o picks.kytea
      spacy-lattice train picks.kytea dev.conllu --base ja -o adapted
    """
    from ..analysis.analyzer import Analyzer
    from ..analysis.uncertain_words import least_confident
    from ..corpora import kytea

    refuse_overwriting(output, [model, *(files or ["-"])])
    texts = (text for batch in text_batches(files, encoding) for text in batch.texts)
    with open_output(output) as out:
        sentences = least_confident(Analyzer(model).pipe(texts), words)
        out.write("".join(map(kytea.write, sentences)).encode())
