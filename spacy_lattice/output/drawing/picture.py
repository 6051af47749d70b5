"""`draw`, and the picture that it returns."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from ...analysis.result import Analysis
from ...errors import InputError
from ...files.atomic import atomic_file
from ...lattice.user_data import lattice_of
from ...lattice.view import Lattice
from .arcs import make_arcs
from .gold import gold_words
from .layout import lay_out
from .lettering import escape
from .style import DARK, LIGHT
from .svg import write_svg

if TYPE_CHECKING:
    from spacy.tokens import Doc

MAX_DRAWN_LENGTH = 2_000

_PAGE = """<!DOCTYPE html>
<html>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
:root{{color-scheme:light dark}}
body{{margin:24px;background:{light}}}
svg{{display:block;margin:auto}}
@media (prefers-color-scheme:dark){{body{{background:{dark}}}}}
</style>
</head>
<body>
{svg}</body>
</html>
"""


@dataclass(frozen=True)
class Drawing:
    """A picture of a lattice. A notebook shows it when it is a cell's last value."""

    text: str
    svg: str = field(repr=False)

    @property
    def html(self) -> str:
        """A whole page."""
        title = escape(" ".join(self.text.split())[:60]) or "Word lattice"
        return _PAGE.format(title=title, light=LIGHT.paper, dark=DARK.paper, svg=self.svg)

    def save(self, path: str | Path) -> None:
        """Write the SVG or the page, as the name's ending says."""
        suffix = Path(path).suffix.lower()
        if suffix not in (".svg", ".html", ".htm"):
            raise InputError.at(path, None, "the name must end in .html or .svg")
        with atomic_file(path) as file:
            file.write((self.svg if suffix == ".svg" else self.html).encode())

    def _repr_html_(self) -> str:
        # The classes keep MathJax from reading the text between two dollar signs as a formula.
        return f'<div class="tex2jax_ignore mathjax_ignore" style="overflow:auto">{self.svg}</div>'

    def _repr_svg_(self) -> str:
        return self.svg


def draw(source: "Doc | Lattice | Analysis", gold: "str | Doc | None" = None) -> Drawing:
    """Draw a lattice. `gold` is a Doc, or words with or without tags: "他/PRP 在/IN 北京"."""
    lattice = _lattice_of(source)
    text = lattice.text
    if len(text) > MAX_DRAWN_LENGTH:
        raise InputError(
            f"the text has {len(text):,} characters, and a drawing takes {MAX_DRAWN_LENGTH:,}; "
            "draw a sentence at a time"
        )
    arcs = make_arcs(lattice, () if gold is None else gold_words(gold, text))
    return Drawing(text, write_svg(text, lay_out(text, arcs)))


def _lattice_of(source: "Doc | Lattice | Analysis") -> Lattice:
    if isinstance(source, Lattice):
        return source
    if isinstance(source, Analysis):
        return source.lattice
    if not hasattr(source, "user_data"):
        raise TypeError(f"draw takes a Doc, a Lattice or an Analysis, not {type(source).__name__}")
    return Lattice(lattice_of(source))
