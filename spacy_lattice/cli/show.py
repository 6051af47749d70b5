"""`spacy-lattice show`"""

from pathlib import Path
from typing import Annotated

import typer

from .options import Code, Model, import_code
from .streaming import standard_stream


def show(
    model: Model,
    text: Annotated[str, typer.Argument(metavar="TEXT", help="A sentence or a few.")],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", help="A .html or .svg file. By default, SVG on standard output."
        ),
    ] = None,
    gold: Annotated[
        str | None,
        typer.Option(metavar="WORDS", help="The right words, spaced, each with or without /TAG."),
    ] = None,
    code: Code = None,
) -> None:
    """Draw the lattice of a text: its candidate words, their tags and the best path.

    \b
    Examples:
      spacy-lattice show zh 他在北京工作。 --output lattice.html
      spacy-lattice show zh 他在北京 --gold "他/PRP 在/IN 北京/NNP" -o lattice.svg
    """
    from ..analysis.analyzer import Analyzer
    from ..files.outputs import refuse_overwriting
    from ..output.drawing.picture import draw

    refuse_overwriting(output, [model, *(code or ())])
    import_code(code)
    drawing = draw(Analyzer(model)(text), gold)
    if output is None:
        standard_stream("output").write(drawing.svg.encode())
    else:
        drawing.save(output)
