"""A sentence a line, as `word_TAG`: the Chinese Treebank's tagged text, and Stanford's output."""

from collections.abc import Iterator

from ..errors import InputError
from ..files.lines import quote
from ..sentence import Sentence
from .parsing import MARKUP_LINE, Lines, origin
from .spacing import sentence_from_words


def read(lines: Lines, source: str) -> Iterator[Sentence]:
    for number, line in lines:
        if MARKUP_LINE.fullmatch(line):
            continue
        fields = [token.rpartition("_") for token in line.split()]
        for word, mark, tag in fields:
            if not word or not tag:
                cause = f"expected word_TAG, found {quote(word + mark + tag)}"
                raise InputError.at(source, number, cause)
        forms, tags = [field[0] for field in fields], [field[2] for field in fields]
        yield sentence_from_words(forms, tags, origin=origin(source, number))
