"""A sentence a line, with whitespace between its words."""

from collections.abc import Iterator

from ..sentence import Sentence
from .escapes import unescape
from .parsing import Lines, origin
from .spacing import sentence_from_words


def read(lines: Lines, source: str) -> Iterator[Sentence]:
    for number, line in lines:
        forms = [unescape(token) for token in line.split()]
        yield sentence_from_words(forms, origin=origin(source, number))
