"""Reads a user's stop list and IDF table, which are as jieba's."""

from math import isfinite
from pathlib import Path

from ..errors import InputError
from ..files.text import read_lines


def read_stop_words(path: str | Path, encoding: str | None = None) -> frozenset[str]:
    """A word a line."""
    return frozenset(filter(None, map(str.strip, read_lines(path, encoding))))


def read_idf(path: str | Path, encoding: str | None = None) -> dict[str, float]:
    """A word and its IDF a line, with whitespace between them."""
    table = {}
    for number, line in enumerate(read_lines(path, encoding), 1):
        if not line.strip():
            continue
        try:
            word, value = line.strip().rsplit(None, 1)
            table[word] = float(value)
            if not isfinite(table[word]):
                raise ValueError(value)
        except ValueError:
            cause = f"expected a word, a space and a number, not {line[:80]!r}"
            raise InputError.at(path, number, cause) from None
    return table
