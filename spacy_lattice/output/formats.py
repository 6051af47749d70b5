"""The table of output formats."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from . import text_formats
from .text_formats import TextWriter
from .writer import Options, Writer


class Format(NamedTuple):
    """`needs` names the columns that it is written from, and `writer` makes its Writer."""

    needs: tuple[str, ...]
    writer: Callable[[Options], Writer] | None = None  # with none, it is a table and needs Ray
    needs_dictionary: bool = False  # or a reader, if it needs no forms
    is_on_ray: bool = False


def _conllu(options: Options) -> Writer:
    from .conllu import ConlluWriter

    return ConlluWriter(options)


def _jsonl(options: Options) -> Writer:
    from .jsonl import JsonWriter

    return JsonWriter(options)


def _keywords(options: Options) -> Writer:
    return TextWriter(partial(text_formats.write_keywords, options), " ", "\n", options)


def _reading(options: Options) -> Writer:
    if options.has_reader:
        return TextWriter(text_formats.write_syllables, " ", "\n", options)
    return TextWriter(text_formats.write_reading, "", "\n", options)


def _ruby(options: Options) -> Writer:
    from .ruby import RubyWriter

    return RubyWriter(options)


_PATH, _FORMS, _ALL = ("path",), ("path", "forms"), ("path", "confidences", "forms")
FORMATS = {
    "slash": Format(_PATH, partial(TextWriter, text_formats.write_slash, " ", "\n")),
    "words": Format(_PATH, partial(TextWriter, text_formats.write_words, " ", "\n")),
    "conllu": Format(_FORMS, _conllu),
    "jsonl": Format(_ALL, _jsonl, is_on_ray=True),
    "mecab": Format(_PATH, partial(TextWriter, text_formats.write_mecab, "", "EOS\n")),
    "reading": Format(("path", "readings"), _reading, True),
    "ruby": Format(("ruby",), _ruby, True),
    "unidic": Format(
        (*_FORMS, "pronunciations"),
        partial(TextWriter, text_formats.write_unidic, "", "EOS\n"),
        True,
    ),
    "index_terms": Format(
        ("index_terms",), partial(TextWriter, text_formats.write_index_terms, " ", "\n")
    ),
    "keywords": Format(("keywords",), _keywords),
    "parquet": Format(_ALL, is_on_ray=True),
}
