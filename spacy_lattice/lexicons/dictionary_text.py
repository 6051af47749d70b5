"""A dictionary's text, as lines or as rows of cells: what every format reads from."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path

from ..errors import InputError
from ..files.lines import quote
from .headings import count_headings, find_header

Line = tuple[int, str]
Row = tuple[int, list[str]]

LINES_TO_DETECT = 1000
CSV_NAME = re.compile(r"\.csv(\.(gz|xz|bz2))?$", re.IGNORECASE)
_DELIMITERS = "\t,;，"
# `#topic#` and `# 3 x` are entries.
_COMMENT = re.compile(r"#$|##|#\s+(?!\d+( \w+)?$)|```\w*$")
_DIGIT_GROUPS = re.compile(r"(?<!\S)\d{1,3}(,\d{3})+(?!\S)")
_QUOTED = re.compile(r'"[^"]*"')


class DictionaryText:
    """Recognisers look at its first lines, `head` and `sample`. One reader then goes through
    `lines` or `rows`. In a text whose format `is_named`, no line is taken for a title."""

    def __init__(self, path: Path, lines: Iterable[Line], is_named: bool) -> None:
        # Spreadsheets save an empty row as its delimiters.
        self._rest = (
            (number, line)
            for number, line in lines
            if (line.strip().strip(',;"\t ') or line.strip() in (",", ";", '"'))
            and not (line[0] in "#`" and _COMMENT.match(line.strip()))
        )
        self.path, self.is_named = path, is_named
        self.head = list(islice(self._rest, LINES_TO_DETECT))
        if self.head and re.fullmatch(r"sep=.", self.head[0][1]):  # Excel names the delimiter
            del self.head[0]
        self.delimiter = self._find_delimiter()
        self.first_rows = list(self._split(self.head, strict=False)) if self.delimiter else []
        self.n_headings, self.header = count_headings(self.first_rows)
        self.sample = [row for _, row in self.first_rows[self.n_headings :] if row[0][:1] != "#"]
        self.place: Line | Row = self.head[0] if self.head else (1, "")  # what is being read

    def lines(self, skip: int = 0) -> Iterator[Line]:
        for line in chain(self.head[skip:], self._rest):
            self.place = line
            yield line

    def rows(self, skip: int | None = None) -> Iterator[Row]:
        """Those after the headings, or after `skip` rows."""
        skip = (0 if self.is_named else self.n_headings) if skip is None else skip
        for row in islice(self._split(chain(self.head, self._rest), True), skip, None):
            self.place = row
            yield row

    def error(self, cause: str, advice: str = "") -> InputError:
        number, content = self.place
        shown = quote(content if isinstance(content, str) else ",".join(content))
        return InputError.at(self.path, number, f"{cause}: {shown}{advice}")

    def _find_delimiter(self) -> str | None:
        """The mark that most lines have between cells. A name that ends in .csv lowers the bar."""
        lines = [_DIGIT_GROUPS.sub("", _QUOTED.sub("x", line)) for _, line in self.head]
        lines = [line for line in lines if not line.startswith(("#", "!"))] or lines
        counts = {mark: sum(mark in line for line in lines) for mark in _DELIMITERS}
        for mark in filter(counts.get, _DELIMITERS):
            if find_header([_strip(line.split(mark)) for line in lines]) is not None:
                return mark
        totals = {mark: sum(line.count(mark) for line in lines) for mark in _DELIMITERS[:3]}
        best = max(totals, key=lambda mark: (counts[mark], mark == "\t", totals[mark]))
        is_csv = bool(CSV_NAME.search(self.path.name))
        if 2 * counts[best] > len(lines) or (counts[best] and (is_csv or self.is_named)):
            return best
        if self.is_named:
            return "，" if counts["，"] else ","
        return "," if is_csv else None

    def _split(self, lines: Iterable[Line], strict: bool) -> Iterator[Row]:
        """A quoted cell may hold delimiters and line breaks. Unless `strict`, the rows just end
        where they cannot be read."""
        numbers: list[int] = []

        def texts() -> Iterator[str]:
            for number, line in lines:
                numbers.append(number)
                yield line.rstrip(" ") + "\n"

        mark = self.delimiter or ","
        try:
            for row in csv.reader(texts(), delimiter=mark, strict=strict, skipinitialspace=True):
                if any(row):
                    yield numbers[0], [cell.strip() or cell.strip(" ") for cell in row]
                numbers.clear()
        except csv.Error as error:
            if strict:
                cause = f"a quoted field is malformed ({error})"
                raise InputError.at(self.path, numbers[0], cause) from None


def most(findings: Sequence[object]) -> bool:
    """Whether at least half are true."""
    return 2 * sum(map(bool, findings)) >= len(findings) > 0


def _strip(cells: list[str]) -> list[str]:
    return [cell.strip() for cell in cells]
