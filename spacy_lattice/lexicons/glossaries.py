"""Tables as spreadsheets save them: a glossary with a header, and columns without one."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .dictionary_text import DictionaryText, most
from .entry import Entry
from .fields import CLEAR_TAG, FREQUENCY, READING, SERIAL, as_reading
from .headings import count_filled, may_be_data, role_of

_TOTAL = re.compile(r"(合|总|總|総|小)[计計]|(grand |sub)?total", re.IGNORECASE)


class Columns(NamedTuple):
    """Where each field is in a row. A glossary has only some of them."""

    word: int
    tag: int | None = None
    reading: int | None = None
    lemma: int | None = None
    frequency: int | None = None

    def parse(self, row: list[str], number: int) -> Entry | None:
        word, tag, reading, lemma, count = (
            row[at] if at is not None and at < len(row) else "" for at in self
        )
        filled = [cell for cell in row if not SERIAL.fullmatch(cell)]
        if (not word and not filled) or (len(filled) == 1 < len(row) and _is_total(row, filled[0])):
            return None
        if not word:
            raise ValueError(f"expected a word in column {self.word + 1}")
        frequency = int(count) if FREQUENCY.fullmatch(count) else None
        tag, reading, lemma = ("" if cell in ("*", "-") else cell for cell in (tag, reading, lemma))
        reading = as_reading(reading, word)
        return Entry(word, tag, frequency, lemma=lemma, reading=reading, line=number)


def is_glossary(text: DictionaryText) -> bool:
    return text.header is not None


def read_glossary(text: DictionaryText) -> Iterator[Entry]:
    rows = text.rows(text.n_headings - (text.header is not None))
    _, header = next(rows, (0, [""]))
    if not text.is_named and len(header) > 1 and may_be_data(header):
        raise ValueError("this row could be a glossary's header, or a word and its kind")
    below = text.first_rows[text.n_headings + (text.header is None) :]
    columns = _columns_by_name(header, [row for _, row in below])
    # A table that was printed has its header on every page.
    return filter(None, (columns.parse(row, number) for number, row in rows if row != header))


def read_columns(text: DictionaryText) -> Iterator[Entry]:
    body = [row for _, row in text.first_rows[0 if text.is_named else text.n_headings :]]
    text.place = text.first_rows[-len(body)] if body else text.place
    columns = _columns_by_content(body or [[""]], text.is_named)
    return filter(None, (columns.parse(row, number) for number, row in text.rows()))


def _columns_by_name(header: list[str], rows: Sequence[list[str]]) -> Columns:
    """Of several columns that could hold the words, the one in an unspaced script does."""
    roles = [role_of(cell) for cell in header]
    for wanted in (("word", "language"), ("word", "name", "language"), (None,)):
        places = [at for at, role in enumerate(roles) if role in wanted and header[at]]
        if unspaced := [at for at in places if not "".join(_column(rows, at)).isascii()]:
            break
    else:
        places = [at for at, role in enumerate(roles) if role in ("word", "name", "language", None)]
        unspaced = [at for at in places if not all(map(SERIAL.fullmatch, _column(rows, at)))]
        unspaced = [at for at in unspaced if roles[at]][:1] or unspaced[:1] or places[:1]
    named = [at for at in unspaced if roles[at] == "word"]
    if not unspaced or (not named and [roles[at] for at in unspaced[:2]] == ["language"] * 2):
        raise ValueError("expected one column of words: give it the heading 'word', 词语 or 用語")
    others = (roles.index(role) if role in roles else None for role in Columns._fields[1:])
    return Columns((named or unspaced)[0], *others)


def _columns_by_content(rows: Sequence[list[str]], is_named: bool) -> Columns:
    """Without a header, the words come first, or after their numbers."""
    cells = [_column(rows, at) for at in range(max(map(len, rows)))]

    def first(pattern: re.Pattern[str], after: int) -> int | None:
        later = range(after + 1, len(cells))
        return next((at for at in later if most(list(map(pattern.fullmatch, cells[at])))), None)

    word = next((at for at, one in enumerate(cells) if not all(map(SERIAL.fullmatch, one))), 0)
    if word == 1 and _are_kinds(cells[1]) and all(cell[0].isalpha() for cell in cells[0] or "0"):
        word = 0  # QZ5 is no serial number in `QZ5,名詞`
    tag = first(CLEAR_TAG, word)
    if first(CLEAR_TAG, word - 1) == word and tag is None and any(cells[word + 1 :]):
        raise ValueError("expected the word before its tag")
    reading = first(READING, word if tag is None else tag) or first(READING, word)
    frequency = first(FREQUENCY, word) if len(cells) <= 3 else None
    columns = Columns(word, tag, reading, None, frequency)
    unknown = [at for at, one in enumerate(cells) if at > word and one and at not in columns]
    regular = len({len(row) for row in rows}) == 1 and (len(rows) > 1 or may_be_data(rows[0]))
    if unknown and not (is_named or regular or tag or reading):
        raise ValueError(
            "expected a header that names the columns, such as word,tag,reading; or one word a line"
        )
    return columns


def _are_kinds(cells: list[str]) -> bool:
    return all(map(CLEAR_TAG.fullmatch, cells)) or 2 * len(set(cells)) <= len(cells)


def _is_total(row: list[str], text: str) -> bool:
    return bool(_TOTAL.fullmatch(text)) and count_filled(row) > 1


def _column(rows: Sequence[list[str]], at: int) -> list[str]:
    return [row[at] for row in rows if at < len(row) and row[at]]
