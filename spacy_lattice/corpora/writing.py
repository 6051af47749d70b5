"""The output formats. Each writer returns one whole record, with its final newline."""

from collections.abc import Callable

from . import conllu_writing, jsonl, mecab, slash, words
from .record import Record

__all__ = ["WRITERS", "Record"]

WRITERS: dict[str, Callable[[Record], str]] = {
    "slash": slash.write,
    "words": words.write,
    "conllu": conllu_writing.write,
    "jsonl": jsonl.write,
    "mecab": mecab.write,
}
