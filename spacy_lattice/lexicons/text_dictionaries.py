"""Decides which format a dictionary's text is in, and reads it."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice, pairwise
from pathlib import Path

from ..errors import InputError
from ..files.lines import quote
from . import analyser_csv, glossaries, word_lists
from .entry import Entry

Line = tuple[int, str]
Row = tuple[int, list[str]]

LINES_TO_DETECT = 1000
_DELIMITERS = "\t,;，"
# `#topic#` and `# 3 x` are entries.
_COMMENT = re.compile(r"#$|##|#\s+(?!\d+( \w+)?$)|```\w*$")
_DIGIT_GROUPS = re.compile(r"(?<!\S)\d{1,3}(,\d{3})+(?!\S)")
_QUOTED = re.compile(r'"[^"]*"')


def read_text(path: Path, lines: Iterable[Line]) -> Iterator[Entry]:
    # Spreadsheets save an empty row as its delimiters.
    filled = (
        (number, line)
        for number, line in lines
        if (line.strip().strip(',;"\t ') or line.strip() in (",", ";", '"'))
        and not (line[0] in "#`" and _COMMENT.match(line.strip()))
    )
    head = list(islice(filled, LINES_TO_DETECT))
    if head and re.fullmatch(r"sep=.", head[0][1]):  # Excel's way to name the delimiter
        del head[0]
    if not head:
        return iter(())
    delimiter = _find_delimiter(path, [line for _, line in head])
    if delimiter and not (delimiter == "\t" and _is_tabbed_list(head)):
        return _read_table(path, _split_rows(path, chain(head, filled), delimiter))
    rows = [(number, [line.strip()]) for number, line in head]
    skipped = _count_headings(rows, is_list=True)[0]
    return _read_list(path, head[skipped:], filled)


def _read_list(path: Path, head: list[Line], rest: Iterable[Line]) -> Iterator[Entry]:
    parse = word_lists.choose_parser([line for _, line in head])
    for number, line in chain(head, rest):
        try:
            yield parse(line, number)
        except ValueError as error:
            raise InputError.at(path, number, f"{error}: {quote(line)}") from None


def _read_table(path: Path, rows: Iterator[Row]) -> Iterator[Entry]:
    head = list(islice(rows, LINES_TO_DETECT))
    skipped, header = _count_headings(head)
    body = [cells for _, cells in head[skipped:]]
    number, cells = head[skipped - 1] if header else head[skipped]
    try:
        parse = analyser_csv.choose_parser([row for row in body if not row[0].startswith("#")])
        has_comments = parse is not None
        if parse is None and header:
            parse = glossaries.columns_by_name(header, body).parse
        parse = parse or glossaries.columns_by_content(body).parse
        for number, cells in chain(head[skipped:], rows):
            try:
                entry = parse(cells, number)
            except ValueError:
                if has_comments and cells[0].startswith("#"):
                    continue
                raise
            if entry and not (parse is analyser_csv.parse_kuromoji and cells[0][0] == "#"):
                yield entry
    except InputError:
        raise
    except ValueError as error:
        raise InputError.at(path, number, f"{error}: {quote(','.join(cells))}") from None


def _count_headings(rows: Sequence[Row], is_list: bool = False) -> tuple[int, list[str] | None]:
    """How many first rows are titles or a header, and the header."""
    cells = [row for _, row in rows]
    if is_list and len(cells) > 1 and glossaries.is_header(cells[0][0].split() or [""]):
        return 1, None
    if (place := glossaries.find_header(cells)) is not None:
        return place + 1, cells[place]
    # A lone word before an empty row is a title; in a list of paragraphs, every word is.
    gaps = [after[0] > row[0] + 1 for row, after in pairwise(rows[:3])]
    if glossaries.is_title(cells[0], cells[1:], gaps[:1] == [True] and gaps[1:] != [True]):
        skipped, header = _count_headings(rows[1:], is_list)
        return skipped + 1, header
    return 0, None


def _find_delimiter(path: Path, lines: Sequence[str]) -> str | None:
    """The mark that most lines have between cells. A name that ends in .csv lowers the bar."""
    lines = [_DIGIT_GROUPS.sub("", _QUOTED.sub("x", line)) for line in lines]
    lines = [line for line in lines if not line.startswith("#")] or lines
    is_csv = path.name.lower().removesuffix(".gz").endswith(".csv")
    for delimiter in _DELIMITERS:
        rows = [[cell.strip() for cell in line.split(delimiter)] for line in lines]
        if any(len(row) > 1 for row in rows) and glossaries.find_header(rows) is not None:
            return delimiter
    counts = {mark: sum(mark in line for line in lines) for mark in _DELIMITERS[:3]}
    totals = {mark: sum(line.count(mark) for line in lines) for mark in counts}
    delimiter = max(counts, key=lambda mark: (counts[mark], mark == "\t", totals[mark]))
    if 2 * counts[delimiter] > len(lines) or (is_csv and counts[delimiter]):
        return delimiter
    if any(analyser_csv.choose_parser([line.split(",")]) for line in lines):
        return ","
    return "," if is_csv and not any(map(word_lists.has_fields, lines)) else None


def _is_tabbed_list(head: Sequence[Line]) -> bool:
    """Whether a file with tabs has only words, frequencies and tags, and no header."""
    rows = [[cell.strip(' "') for cell in line.split("\t")] for _, line in head]
    if _count_headings(list(enumerate(rows)))[0] or analyser_csv.choose_parser(rows):
        return False
    fitting = 0
    for number, line in head:
        try:
            entry = word_lists.parse_tabbed(line, number)
            fitting += not (glossaries.is_reading(entry.tag) or entry.word.isdecimal())
        except ValueError:
            pass
    return 2 * fitting >= len(head)


def _split_rows(path: Path, lines: Iterable[Line], delimiter: str) -> Iterator[Row]:
    """A quoted cell may hold delimiters and line breaks."""
    numbers: list[int] = []

    def texts() -> Iterator[str]:
        for number, line in lines:
            numbers.append(number)
            yield line.rstrip(" ") + "\n"

    try:
        for row in csv.reader(texts(), delimiter=delimiter, strict=True, skipinitialspace=True):
            if any(row):
                yield numbers[0], [cell.strip() or cell.strip(" ") for cell in row]
            numbers.clear()
    except csv.Error as error:
        raise InputError.at(path, numbers[0], f"a quoted field is malformed ({error})") from None
