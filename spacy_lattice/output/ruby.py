"""Writes an HTML page, with a paragraph for each record and readings above its Han characters."""

from collections.abc import Iterator
from html import escape

from ..analysis.result import Analysis
from ..corpora.texts import JsonRow
from .writer import Options, Pieces, Writer

# Spaces and line breaks stay as they were, and two syllables do not touch.
_STYLE = "p { white-space: pre-wrap; line-height: 2.2 } rt:lang(zh) { padding: 0 0.15em }"
_LINE_ENDS = {ord(one): f"&#{ord(one)};" for one in "\n\r\u2028\u2029"}


class RubyWriter(Writer):
    def __init__(self, options: Options) -> None:
        super().__init__(options)
        language = "zh" if options.has_reader else "ja"  # by which a browser chooses its glyphs
        opening = f'<!DOCTYPE html><html lang="{language}"><meta charset="utf-8">'
        self.heading = f"{opening}<style>{_STYLE}</style>\n".encode()

    def write(self, analysis: Analysis, number: int | str, row: JsonRow | None = None) -> bytes:
        return b"<p>%b</p>\n" % _markup(analysis)

    def write_pieces(
        self, pieces: Pieces, text: str, number: int | str, row: JsonRow | None
    ) -> Iterator[bytes]:
        yield b"<p>"
        yield from (_markup(analysis) for _, analysis in pieces)
        yield b"</p>\n"


def _markup(analysis: Analysis) -> bytes:
    pieces = (
        f"<ruby>{escape(base)}<rt>{escape(above)}</rt></ruby>" if above else escape(base)
        for base, above in analysis.ruby
    )
    return "".join(pieces).translate(_LINE_ENDS).encode()
