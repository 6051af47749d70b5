"""The CSV source of a Sudachi dictionary, with a header or with the usual columns."""

import re
import unicodedata
from collections.abc import Iterator

from .analyser_csv import NUMBER, PART_OF_SPEECH, parse_cost, parse_rows
from .dictionary_text import DictionaryText
from .entry import Entry
from .headings import MAX_TITLE_ROWS
from .mecab_features import entry_from_features

_POS = ("pos1", "pos2", "pos3", "pos4", "pos5", "pos6")
_COLUMNS = (
    *("indexform", "leftid", "rightid", "cost", "headword", *_POS),
    *("readingform", "normalizedform", "dictionaryform", "mode", "splita", "splitb"),
    *("wordstructure", "synonymgroups", "splitc", "userdata", "posid"),
)
_OTHER_NAMES = {"surface": "indexform", "writing": "headword"}
_FEWEST_COLUMNS, _USUAL_COLUMNS = 13, 18
_ESCAPE = re.compile(r"\\u([0-9a-fA-F]{4})|\\u\{([0-9a-fA-F]{1,5})\}")
_ROW_NUMBER = re.compile(r"U?(\d{1,9})(\.0+)?")


def is_sudachi(text: DictionaryText) -> bool:
    return _find_columns(text)[0] is not None or any(map(_is_sudachi_row, text.sample))


def read_sudachi(text: DictionaryText) -> Iterator[Entry]:
    skip, columns = _find_columns(text)

    def parse(row: list[str], number: int) -> tuple[Entry, str, bool]:
        cells = dict.fromkeys(_COLUMNS, "") | dict(zip(columns, row, strict=False))
        is_short = skip is None and len(row) < _FEWEST_COLUMNS
        is_word = cells["indexform"] and (cells["pos1"] or cells["posid"])
        numbers = cells["leftid"], cells["rightid"], cells["cost"]
        if is_short or not (is_word and all(map(NUMBER.fullmatch, numbers))):
            raise ValueError(
                "expected Sudachi's columns: word,left id,right id,cost,word again,six for the "
                "part of speech,reading,normalised form,…"
            )
        # With the left id -1, a row serves only as a part of others.
        return _parse_entry(cells, number), cells["dictionaryform"], cells["leftid"][:2] != "-1"

    rows = list(parse_rows(text, parse, skip))  # a row may name a later one
    for entry, dictionary_form, is_matched in rows:
        lemma = entry.lemma
        if found := _ROW_NUMBER.fullmatch(dictionary_form):
            named = rows[int(found[1])][0] if int(found[1]) < len(rows) else None
            # A file cut from a larger one has the numbers of rows that it lacks.
            fits = named and _conjugation(named) == _conjugation(entry)
            lemma = named.lemma if named and fits else entry.norm
        elif dictionary_form not in ("", "*"):
            lemma = _referred_word(dictionary_form)
        if is_matched:
            yield entry._replace(lemma=lemma)


def _parse_entry(cells: dict[str, str], number: int) -> Entry:
    """With its headword for a lemma."""
    word, norm = _unescape(cells["indexform"]), _referred_word(cells["normalizedform"])
    headword = _unescape(cells["headword"]) or word
    features = [*(_unescape(cells[name]) for name in _POS), headword]
    features.append(_unescape(cells["readingform"]))
    entry = entry_from_features(word, features, parse_cost(cells["cost"]), number)
    entry = entry._replace(norm="" if norm == "*" else norm or headword, is_normalised=True)
    if not PART_OF_SPEECH.fullmatch(cells["pos1"]):  # the user's own six levels
        entry = entry._replace(inflection="")
    parts = tuple(map(_referred_word, cells["splitc"].split("/")))
    if len(parts) > 1 and "".join(parts) == word:  # a phrase, which is always split
        return Entry(word, cost=entry.cost, line=number, parts=parts, is_normalised=True)
    return entry


def _find_columns(text: DictionaryText) -> tuple[int | None, tuple[str, ...]]:
    """How many rows end with Sudachi's header, if it is there, and the columns' names."""
    for count, (_, row) in enumerate(text.first_rows[:MAX_TITLE_ROWS], 1):
        names = [re.sub("[_ ]", "", cell).lower() for cell in row]
        names = [_OTHER_NAMES.get(name, name) for name in names]
        is_whole = {"readingform", "dictionaryform"} <= {*names} or len(row) < _USUAL_COLUMNS
        if is_whole and {"indexform", "leftid", "normalizedform"} <= {*names}:
            return count, tuple(names)
    return None, _COLUMNS


def _is_sudachi_row(row: list[str]) -> bool:
    """MeCab has a part of speech where Sudachi has the word again."""
    if len(row) < _FEWEST_COLUMNS or not all(map(NUMBER.fullmatch, row[1:4])):
        return False
    if PART_OF_SPEECH.fullmatch(row[5]) and not PART_OF_SPEECH.fullmatch(row[4]):
        return True
    spellings = {unicodedata.normalize("NFKC", _unescape(one)).lower() for one in (row[0], row[4])}
    has_mode = len(row) >= _USUAL_COLUMNS and row[14] in ("A", "B", "C", "BC", "*", "")
    return has_mode and len(spellings - {""}) == 1


def _conjugation(entry: Entry) -> str:
    return entry.inflection.partition(";")[0]


def _referred_word(cell: str) -> str:
    """A reference is `headword,part of speech,reading`. Any other cell is the word itself."""
    first, *rest = cell.split(",")
    is_reference = len(rest) in (7, 8) or (
        len(rest) in (2, 3) and rest[0].isdecimal() and not rest[1].isdecimal()
    )
    return _unescape(first if is_reference else cell)


def _unescape(text: str) -> str:
    """As in Java, a pair of escaped surrogates is one character."""
    if "\\u" not in text:
        return text
    text = _ESCAPE.sub(lambda match: chr(int(match[1] or match[2], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16")
