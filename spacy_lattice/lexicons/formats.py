"""The formats of dictionaries by their names, and the choice of one for a text."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..errors import InputError
from . import analyser_csv, glossaries, input_methods, sudachi, word_lists
from .dictionary_text import DictionaryText
from .entry import Entry
from .misreadings import checked


class Format(NamedTuple):
    read: Callable[[DictionaryText], Iterator[Entry]]  # raises ValueError on a bad line
    recognises: Callable[[DictionaryText], bool] | None = None  # without one, it must be named
    fits_any_text: bool = False  # so a wrong guess shows only in its words


# The first that recognises a text reads it.
FORMATS = {
    "rime": Format(input_methods.read_rime, input_methods.is_rime),
    "sudachi": Format(sudachi.read_sudachi, sudachi.is_sudachi),
    "kuromoji": Format(analyser_csv.read_kuromoji, analyser_csv.is_kuromoji),
    "janome": Format(analyser_csv.read_lindera, analyser_csv.is_janome),
    "lindera": Format(analyser_csv.read_lindera, analyser_csv.is_lindera),
    "mecab": Format(analyser_csv.read_mecab, analyser_csv.is_mecab),
    "ipadic": Format(analyser_csv.read_ipadic),
    "glossary": Format(glossaries.read_glossary, glossaries.is_glossary, True),
    "ime": Format(input_methods.read_ime, input_methods.is_ime),
    "lac": Format(word_lists.read_lac),
    "hanlp": Format(word_lists.read_hanlp, word_lists.is_hanlp, True),
    "jieba": Format(word_lists.read_jieba, word_lists.is_jieba, True),
    "words": Format(word_lists.read_words, word_lists.is_list, True),
    "columns": Format(glossaries.read_columns, lambda text: True, True),
}
_NAMES = ", ".join(sorted(FORMATS))


def check_format(name: str | None) -> None:
    if name is not None and name not in FORMATS:
        raise InputError(f"unknown dictionary format {name!r}. The formats: {_NAMES}")


def recognise(text: DictionaryText) -> str:
    return next(name for name, one in FORMATS.items() if one.recognises and one.recognises(text))


def read_as(name: str, text: DictionaryText) -> Iterator[Entry]:
    advice = ""
    if not text.is_named:
        advice = (
            f". The file was taken for the format {name!r}; format= or --dict-format names it, as "
            f"one of: {_NAMES}"
        )
    try:
        entries = FORMATS[name].read(text)
        is_unsure = FORMATS[name].fits_any_text and not text.is_named
        yield from checked(entries, text, advice) if is_unsure else entries
    except InputError:
        raise
    except ValueError as error:
        raise text.error(str(error), advice) from None
