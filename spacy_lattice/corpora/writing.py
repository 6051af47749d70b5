"""The output formats. Each writer returns one whole record, with its final newline."""

from collections.abc import Callable

from . import conllu, jsonl, mecab, slash, words
from .record import Record

__all__ = ["WRITERS", "Record"]

WRITERS: dict[str, Callable[[Record], str]] = {
    "slash": slash.write,
    "words": words.write,
    "conllu": conllu.write,
    "jsonl": jsonl.write,
    "mecab": mecab.write,
}
