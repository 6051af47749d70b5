"""The CSV dictionaries of MeCab, Kuromoji, Janome and Lindera."""

import re
from collections.abc import Callable, Iterator
from typing import TypeVar

from .dictionary_text import DictionaryText, most
from .entry import Entry
from .fields import CLEAR_TAG, KANA, PINYIN, as_reading
from .mecab_features import entry_from_features, to_katakana

T = TypeVar("T")

PART_OF_SPEECH = re.compile(r"\w{1,3}詞|接[頭尾]辞|(補助)?記号|空白")
# A spreadsheet may have grouped the digits, or added decimals.
NUMBER = re.compile(r"(-?\d{1,9}(\.0+)?|-?\d{1,3}[,\s]\d{3}|-?\d(\.\d+)?[Ee]\+?0?\d)?")


def parse_rows(
    text: DictionaryText, parse: Callable[[list[str], int], T], skip: int | None = None
) -> Iterator[T]:
    """A row that begins with # and does not parse is a comment."""
    for number, row in text.rows(skip):
        try:
            yield parse(row, number)
        except ValueError:
            if not row[0].startswith("#"):
                raise


def parse_cost(cell: str) -> int | None:
    return round(float(re.sub(r"[,\s]", "", cell))) if cell else None


def is_mecab(text: DictionaryText) -> bool:
    return any(
        (_is_long(row) and row[3])
        or ((_is_long(row) or len(row) > 11) and PART_OF_SPEECH.fullmatch(row[4]))
        for row in text.sample
    )


def read_mecab(text: DictionaryText) -> Iterator[Entry]:
    return parse_rows(text, _parse_long)


def read_ipadic(text: DictionaryText) -> Iterator[Entry]:
    return parse_rows(text, lambda row, number: _parse_long([*row, *[""] * 8][:13], number))


def is_janome(text: DictionaryText) -> bool:
    is_short = [_is_short(row) and KANA.fullmatch(row[2]) for row in text.sample]
    return most(is_short) and not text.header and all(len(row) <= 3 for row in text.sample)


def is_lindera(text: DictionaryText) -> bool:
    """Janome's short rows and MeCab's long ones in one file, or either with pinyin."""
    if any(_is_long(row) and _has_pinyin(row) for row in text.sample):
        return True
    n_short = sum(map(_is_short, text.sample))
    return not text.header and n_short > 0 and (n_short == len(text.sample) or is_mecab(text))


def read_lindera(text: DictionaryText) -> Iterator[Entry]:
    def parse(row: list[str], number: int) -> Entry:
        if _is_long(row) and _has_pinyin(row):
            row = [row[0], row[4], row[8]]
        elif any(row[3:]):
            return _parse_long(row, number)
        word, tag, reading = ("" if cell in ("*", "-") else cell for cell in [*row, "", ""][:3])
        if not word or (tag and NUMBER.fullmatch(tag)):
            raise ValueError("expected three columns: word,part of speech,reading")
        return Entry(word, tag, reading=as_reading(reading, word), line=number)

    return (entry for entry in parse_rows(text, parse) if entry.tag or entry.word[0] != "#")


def is_kuromoji(text: DictionaryText) -> bool:
    rows = [row for row in text.sample if not _is_long(row)]  # it takes MeCab's rows too
    # A glossary may have a word twice, and then its translation.
    return most(
        [
            _has_parts(row) and (not (row[2].isascii() and row[2]) or _is_japanese_tag(row[3]))
            for row in rows
        ]
    )


def read_kuromoji(text: DictionaryText) -> Iterator[Entry]:
    return (_parse_kuromoji(row, number) for number, row in text.rows() if row[0][:1] != "#")


def _parse_kuromoji(row: list[str], number: int) -> Entry:
    if not _has_parts(row):
        if _is_long(row):
            return _parse_long(row, number)
        raise ValueError("expected Kuromoji's columns: word,its parts with spaces,readings,tag")
    parts, readings = tuple(row[1].split()), to_katakana(row[2]).split()
    tag = row[3].partition("#")[0].strip()  # a comment may end the line
    entry = Entry(row[0], tag, reading=" ".join(readings), line=number)
    if len(readings) in (0, len(parts)):
        return entry._replace(parts=parts) if len(parts) > 1 else entry
    if row[0] != row[1]:  # or else the spaces are the word's own
        raise ValueError(f"expected a reading for each of the {len(parts)} parts")
    return entry


def _parse_long(row: list[str], number: int) -> Entry:
    if not _is_long(row):
        raise ValueError("expected MeCab's columns: word,left id,right id,cost,part of speech,…")
    return entry_from_features(row[0], row[4:], parse_cost(row[3]), number)


def _is_long(row: list[str]) -> bool:
    if len(row) < 5 or not (row[0] and row[4]) or (NUMBER.fullmatch(row[4]) and len(row) < 12):
        return False
    return all(map(NUMBER.fullmatch, row[1:4]))


def _is_short(row: list[str]) -> bool:
    if len(row) < 3 or any(row[3:]) or not (row[1] == "*" or CLEAR_TAG.fullmatch(row[1])):
        return False
    return bool(KANA.fullmatch(row[2]) or PINYIN.fullmatch(row[2]))


def _has_parts(row: list[str]) -> bool:
    return len(row) > 3 and "".join(row[0].split()) == "".join(row[1].split()) != ""


def _has_pinyin(row: list[str]) -> bool:
    return len(row) > 8 and bool(PINYIN.fullmatch(row[8])) and not row[0].isascii()


def _is_japanese_tag(cell: str) -> bool:
    return not cell.isascii() and bool(CLEAR_TAG.match(cell))
