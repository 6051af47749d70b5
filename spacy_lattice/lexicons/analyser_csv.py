"""The CSV dictionaries of other analysers: MeCab, Sudachi and Kuromoji.

Each parser takes a row's cells and its line's number. It raises ValueError for a row of another
shape, and returns None for one that holds no word to match.
"""

import re
import unicodedata
from collections.abc import Callable, Sequence

from .entry import Entry
from .mecab_features import entry_from_features, to_katakana

RowParser = Callable[[list[str], int], Entry | None]

# A spreadsheet may have grouped the digits, or added decimals.
_NUMBER = re.compile(r"(-?\d{1,9}(\.0+)?|-?\d{1,3}[,\s]\d{3}|-?\d(\.\d+)?[Ee]\+?0?\d)?")
_PART_OF_SPEECH = re.compile(r"\w{1,3}詞|接[頭尾]辞|(補助)?記号|空白")
_ESCAPE = re.compile(r"\\u([0-9a-fA-F]{4})|\\u\{([0-9a-fA-F]{1,5})\}")
_SUDACHI_COLUMNS = 18


def choose_parser(rows: Sequence[list[str]]) -> RowParser | None:
    """The parser of the analyser that these first rows were written for, if any."""
    if any(_is_sudachi(row) for row in rows):
        return parse_sudachi
    if any(_is_mecab(row) and (row[3] or _PART_OF_SPEECH.fullmatch(row[4])) for row in rows):
        return parse_mecab
    if any(len(row) > 11 and _PART_OF_SPEECH.fullmatch(row[4]) for row in rows):
        return parse_mecab  # for its error
    if 2 * sum(map(_is_kuromoji, rows)) >= len(rows) > 0:
        return parse_kuromoji
    return None


def parse_mecab(row: list[str], number: int) -> Entry:
    if not _is_mecab(row):
        raise ValueError("expected MeCab's columns: word,left id,right id,cost,part of speech,…")
    return entry_from_features(row[0], row[4:], _cost(row), number)


def parse_sudachi(row: list[str], number: int) -> Entry | None:
    if not _is_sudachi(row):
        raise ValueError(
            "expected Sudachi's columns: word,left id,right id,cost,word again,six for the part "
            "of speech,reading,normalised form,…"
        )
    if row[1] == "-1":  # it serves only as a part of other entries
        return None
    word, shown, norm = (_unescape(row[i]) for i in (0, 4, 12))
    norm = "" if norm == "*" else norm
    # An inflected word names its dictionary form by a number, which may be the system dictionary's.
    lemma = shown if row[13:14] in ([], [""], ["*"]) else norm
    entry = entry_from_features(word, [*row[5:11], lemma, row[11]], _cost(row), number)
    return entry._replace(norm=norm, ignore_case=True)  # Sudachi matches in lower case


def parse_kuromoji(row: list[str], number: int) -> Entry:
    if not _is_kuromoji(row):
        raise ValueError(
            "expected Kuromoji's columns: word,parts,readings,tag, with spaces between the parts"
        )
    word, parts, readings = row[0], tuple(row[1].split()), to_katakana(row[2]).split()
    if len(readings) not in (0, len(parts)):
        raise ValueError(f"expected a reading for each of the {len(parts)} parts")
    tag = row[3].partition("#")[0].strip()  # a comment may end the line
    entry = Entry(word, tag, reading=" ".join(readings), line=number)
    return entry._replace(parts=parts) if len(parts) > 1 else entry


def _is_mecab(row: list[str]) -> bool:
    if len(row) < 5 or not (row[0] and row[4]) or (_NUMBER.fullmatch(row[4]) and len(row) < 12):
        return False
    return all(map(_NUMBER.fullmatch, row[1:4]))


def _is_sudachi(row: list[str]) -> bool:
    if len(row) < 13 or not _is_mecab(row) or not _PART_OF_SPEECH.fullmatch(row[5]):
        return False
    same_word = len({unicodedata.normalize("NFKC", row[i]).lower() for i in (0, 4)}) == 1
    return not _PART_OF_SPEECH.fullmatch(row[4]) or (same_word and len(row) >= _SUDACHI_COLUMNS)


def _is_kuromoji(row: list[str]) -> bool:
    if len(row) < 4 or not row[0] or (row[2].isascii() and row[2]):
        return False
    return "".join(row[0].split()) == "".join(row[1].split())


def _cost(row: list[str]) -> int | None:
    return round(float(re.sub(r"[,\s]", "", row[3]))) if row[3] else None


def _unescape(text: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1] or match[2], 16)), text)
