"""Dictionaries with a word a line: plain lists, jieba's and HanLP's."""

import re
from collections.abc import Callable, Sequence

from ..sentence import UPOS
from .entry import Entry
from .foreign_tags import NEAREST

_LATIN_TAGS = "|".join(sorted({*filter(str.isascii, NEAREST), *UPOS, "NN", "NNP", "NR", "VV"}))
# Tags that nobody would take for the end of a name.
CLEAR_TAG = re.compile(
    rf"{_LATIN_TAGS}|(カスタム\w+|\w{{1,4}}[詞词]|接[頭尾]辞|(補助)?記号)([-,]\S+)?"
)
FREQUENCY = re.compile(r"\d{1,18}")
_POSSIBLE_TAG = re.compile(r"[a-z][a-z_\d-]*|[A-Z][a-z]|[A-Z][A-Z_-]*")
_UNSPACED = r"[\u0e00-\u0e7f\u3040-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]"
_UNSPACED_END = re.compile(rf"{_UNSPACED}$")
_HANLP = re.compile(r"(\S+)((?:\s+[A-Za-z][a-z\d]*\s+\d{1,18})+)")
# What a line of another format leaves in a word.
_MISREAD = {
    r"""^\s*(\[\s*["{]|\{\s*"|[\[\]{}],?$|<[?!/]|<\w+[ >].*>$|"[^"]*"\s*[:,])""": "JSON or XML",
    r"[^\x00-\x7f] ?[,;|]|[,;|] ?[^\x00-\x7f]": "several columns, unlike the other lines",
    rf"{_UNSPACED}([/_:=]|\s(\d+\s)?)({_LATIN_TAGS})(\s|$)": "a tag in an unknown place",
    r"\[[a-zA-Z:]+\d[^\]]*\] /": "a line of CC-CEDICT",
}
_ANY_MISREAD = re.compile("|".join(f"(?:{pattern})" for pattern in _MISREAD))


def choose_parser(head: Sequence[str]) -> Callable[[str, int], Entry]:
    """The parser for a file that begins with these lines."""
    head = [line for line in head if "\t" not in line]
    entries = [_parse_fields(line.strip(), 0, set()) for line in head]
    is_plain = not any(map(has_fields, head)) and (
        len(entries) < 2 or any(entry.frequency is None for entry in entries)
    )
    tags = {entry.tag for entry in entries}

    def parse(line: str, number: int) -> Entry:
        if "\t" in line:
            return parse_tabbed(line, number)
        line = line.strip()
        entry = Entry(line, line=number) if is_plain else _parse_fields(line, number, tags)
        if not entry.word.isalnum() and len(entry.word) > 2 and _ANY_MISREAD.search(entry.word):
            found = next(
                name for pattern, name in _MISREAD.items() if re.search(pattern, entry.word)
            )
            raise ValueError(
                f"expected a word, with at most a frequency and a tag, and this looks like {found} "
                "(if it is one word, put a tab after it)"
            )
        return entry

    return parse


def has_fields(line: str) -> bool:
    """Whether what follows a space is a frequency or a tag, and not the rest of `iPhone 15`."""
    word, tag, frequency, *_ = _parse_fields(line.strip(), 0, set())
    if frequency is not None and CLEAR_TAG.fullmatch(tag):
        return True
    return bool((frequency is not None or tag) and _UNSPACED_END.search(word))


def parse_tabbed(line: str, number: int) -> Entry:
    """A word, then after tabs its frequency, its tag, or both in either order."""
    word, *fields = filter(None, map(_unquote, line.split("\t")))
    if len(fields) > 2 and (entry := _parse_hanlp(" ".join(["word", *fields]), number)):
        return entry._replace(word=word)
    frequencies = [int(field) for field in fields if FREQUENCY.fullmatch(field)]
    tags = [field for field in fields if not FREQUENCY.fullmatch(field)]
    if len(frequencies) > 1 or len(tags) > 1:
        raise ValueError("expected a word, and at most a frequency and a tag")
    tag = "".join(tags)
    word_is_elsewhere = line[0] == "\t" or not (tag.isascii() or CLEAR_TAG.fullmatch(tag))
    if word_is_elsewhere and word.isascii() and CLEAR_TAG.fullmatch(word):
        raise ValueError("expected the word before its tag")
    return _jieba_entry(word, tag, frequencies[0] if frequencies else None, number)


def _parse_fields(line: str, number: int, known_tags: set[str]) -> Entry:
    """jieba's `word [frequency] [tag]`, or HanLP's `word tag frequency …`."""
    word, tag, frequency = line, "", None
    rest, last = _split_last(word)
    if not rest:
        return Entry(word, line=number)
    if FREQUENCY.fullmatch(last):
        if entry := _parse_hanlp(line, number):
            return entry
    elif last in known_tags or _is_tag(last, rest):
        word, tag = rest, last
        rest, last = _split_last(word)
    if rest and FREQUENCY.fullmatch(last):
        word, frequency = rest, int(last)
    return _jieba_entry(word, tag, frequency, number)


def _jieba_entry(word: str, tag: str, frequency: int | None, number: int) -> Entry:
    return Entry(word, tag, frequency, line=number, parts=() if frequency == 0 else None)


def _parse_hanlp(line: str, number: int) -> Entry | None:
    """A word's commonest tag stands for all."""
    if not (match := _HANLP.fullmatch(line)):
        return None
    fields = match[2].split()
    counts = dict(zip(fields[::2], map(int, fields[1::2]), strict=True))
    tag = max(counts, key=counts.__getitem__)
    if not (CLEAR_TAG.fullmatch(tag) or (tag.islower() and _UNSPACED_END.search(match[1]))):
        return None
    return Entry(match[1], tag, sum(counts.values()), line=number)


def _unquote(cell: str) -> str:
    """Spreadsheets may quote the cells of a tab-separated file."""
    cell = cell.strip()
    if len(cell) > 2 and cell[0] == cell[-1] == '"':
        return cell[1:-1].replace('""', '"')
    return cell


def _split_last(text: str) -> tuple[str, str]:
    parts = text.rsplit(None, 1)
    return (parts[0], parts[1]) if len(parts) == 2 else ("", text)


def _is_tag(field: str, before: str) -> bool:
    if CLEAR_TAG.fullmatch(field):
        return True
    rest, previous = _split_last(before)
    if rest and FREQUENCY.fullmatch(previous):
        return field.isascii() or bool(_UNSPACED_END.search(rest))
    return bool(_POSSIBLE_TAG.fullmatch(field) and _UNSPACED_END.search(before))
