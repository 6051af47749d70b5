"""A sentence a line, with whitespace between its words."""

from collections.abc import Iterator

from ..sentence import Sentence
from .escapes import escape_token, finish_line, is_plain, unescape
from .parsing import Lines, origin
from .record import Record
from .spacing import sentence_from_words


def read(lines: Lines, source: str) -> Iterator[Sentence]:
    for number, line in lines:
        forms = [unescape(token) for token in line.split()]
        yield sentence_from_words(forms, origin=origin(source, number))


def write(record: Record) -> str:
    words = record.words
    return finish_line(" ".join(words if is_plain("".join(words)) else map(escape_token, words)))
