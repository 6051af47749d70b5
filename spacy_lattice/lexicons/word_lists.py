"""Dictionaries with a word a line: plain lists, jieba's, HanLP's and LAC's."""

import re
from collections.abc import Callable, Iterator

from .dictionary_text import CSV_NAME, DictionaryText, most
from .entry import Entry
from .fields import CLEAR_TAG, FREQUENCY, READING, UNSPACED
from .headings import count_headings

_POSSIBLE_TAG = re.compile(r"[a-z][a-z_\d-]*|[A-Z][a-z]|[A-Z][A-Z_-]*")
# Any other number, as a spreadsheet may write it.
_WEIGHT = re.compile(r"-?\d+\.\d+(%|[Ee][+-]?\d+)?|-\d+|\d{1,3}([,\s]\d{3})+")
_ROW_NUMBER = re.compile(r"\d+[.)、]?")
_HAS_UNSPACED = re.compile(UNSPACED).search
_ENDS_UNSPACED = re.compile(rf"{UNSPACED}$").search


def is_list(text: DictionaryText) -> bool:
    """Whether the text has no columns, or only a frequency and a tag after tabs."""
    if text.delimiter == "\t":
        return not text.n_headings and most([_is_tabbed_word(line) for _, line in text.head])
    if CSV_NAME.search(text.path.name) and all(len(row) == 1 for _, row in text.first_rows):
        return any(_has_fields(line) for _, line in text.head if line[0] != '"')
    return text.delimiter is None


def is_jieba(text: DictionaryText) -> bool:
    lines = _untabbed(text)
    all_counted = len(lines) > 1 and all(_parse_jieba(one).frequency is not None for one in lines)
    return all_counted or any(map(_has_fields, lines))


def is_hanlp(text: DictionaryText) -> bool:
    entries = [_parse_hanlp(line.split()) for line in _untabbed(text) if len(line.split()) > 1]
    fitting = [
        one for one in entries if one and (CLEAR_TAG.fullmatch(one.tag) or _HAS_UNSPACED(one.word))
    ]
    return len(fitting) == len(entries) and any(
        _has_hanlp_tag(one) or _HAS_UNSPACED(one.tag) for one in fitting
    )


def read_words(text: DictionaryText) -> Iterator[Entry]:
    return _read(text, lambda line, number: Entry(_unquote(line), line=number))


def read_jieba(text: DictionaryText) -> Iterator[Entry]:
    if text.is_named:
        return _read(text, _parse_named_jieba)
    tags = {_parse_jieba(line).tag for line in _untabbed(text)}

    def is_tag(field: str, before: str) -> bool:
        is_lower = field.isascii() and field.isalpha() and field.islower()
        # In `vitamin c`, a lower-case field is more likely the rest of the word.
        is_phrase = before.isascii() and before.replace(" ", "").isalpha()
        return field in tags or (is_lower and not is_phrase) or _is_tag(field, before)

    return _read(text, lambda line, number: _parse_jieba(line, number, is_tag))


def read_hanlp(text: DictionaryText) -> Iterator[Entry]:
    def parse(line: str, number: int) -> Entry:
        if entry := _parse_hanlp(line.split(), number):
            return entry
        if text.is_named and len(line.split()) > 1:
            raise ValueError("expected HanLP's fields: a word, then each tag with its frequency")
        return _parse_jieba(line, number)

    return _read(text, parse)


def read_lac(text: DictionaryText) -> Iterator[Entry]:
    """`word/tag`, or several such words, which are the parts of a split rule."""
    for number, line in text.lines():
        pairs = [re.split(r"(?<=.)/(?=[^/]+$)", item) for item in line.split()]
        words, tag = tuple(pair[0] for pair in pairs), "".join(pairs[0][1:])
        if len(words) == 1:
            yield Entry(words[0], tag, line=number)
        else:
            yield Entry("".join(words), line=number, parts=words)


def _read(text: DictionaryText, parse: Callable[[str, int], Entry]) -> Iterator[Entry]:
    for number, line in text.lines(_count_titles(text)):
        yield _parse_tabbed(line, number) if "\t" in line else parse(line.strip(), number)


def _count_titles(text: DictionaryText) -> int:
    rows = [(number, [line.strip()]) for number, line in text.head]
    return 0 if text.is_named else count_headings(rows, is_list=True)[0]


def _untabbed(text: DictionaryText) -> list[str]:
    lines = text.head[_count_titles(text) :] if is_list(text) else []
    return [line.strip() for _, line in lines if "\t" not in line]


def _has_fields(line: str) -> bool:
    """Whether what follows a space is a frequency or a tag, and not the rest of `iPhone 15`."""
    word, tag, frequency, *_ = _parse_jieba(line.strip())
    if frequency is not None and CLEAR_TAG.fullmatch(tag):
        return True
    return bool((frequency is not None or tag) and _ENDS_UNSPACED(word))


def _is_tabbed_word(line: str) -> bool:
    try:
        entry = _parse_tabbed(line, 0)
    except ValueError:
        return False
    return not (READING.fullmatch(entry.tag) or _ROW_NUMBER.fullmatch(entry.word))


def _parse_tabbed(line: str, number: int) -> Entry:
    """A word, then after tabs its frequency, its tag, or both in either order."""
    word, *fields = filter(None, map(_unquote, line.split("\t")))
    if len(fields) > 2 and (entry := _parse_hanlp([word, *fields], number)):
        return entry
    frequencies = [int(field) for field in fields if FREQUENCY.fullmatch(field)]
    tags = [one for one in fields if not (FREQUENCY.fullmatch(one) or _WEIGHT.fullmatch(one))]
    if len(frequencies) > 1 or len(tags) > 1:
        raise ValueError("expected a word, and at most a frequency and a tag")
    tag = "".join(tags)
    word_is_elsewhere = line[0] == "\t" or not (tag.isascii() or CLEAR_TAG.fullmatch(tag))
    if word_is_elsewhere and word.isascii() and CLEAR_TAG.fullmatch(word):
        raise ValueError("expected the word before its tag")
    return Entry(word, tag, frequencies[0] if frequencies else None, line=number)


def _is_tag(field: str, before: str) -> bool:
    if CLEAR_TAG.fullmatch(field):
        return True
    rest, previous = _split_last(before)
    if rest and FREQUENCY.fullmatch(previous):
        return field.isascii() or bool(_ENDS_UNSPACED(rest))
    return bool(_POSSIBLE_TAG.fullmatch(field) and _ENDS_UNSPACED(before))


def _parse_jieba(line: str, number: int = 0, is_tag: Callable[[str, str], bool] = _is_tag) -> Entry:
    """`word [frequency] [tag]`. Files that people have joined have HanLP's lines too."""
    word, tag = line, ""
    rest, last = _split_last(line)
    if rest and FREQUENCY.fullmatch(last):
        if (entry := _parse_hanlp(line.split(), number)) and _has_hanlp_tag(entry):
            return entry
    elif rest and is_tag(last, rest):
        word, tag = rest, last
    return _with_frequency(word, tag, number)


def _parse_named_jieba(line: str, number: int) -> Entry:
    word, tag = line, ""
    rest, last = _split_last(line)
    is_number = FREQUENCY.fullmatch(last) or _WEIGHT.fullmatch(last)
    if rest and not is_number and ((last.isascii() and last.islower()) or _is_tag(last, rest)):
        word, tag = rest, last
    rest, last = _split_last(word)
    if rest and _WEIGHT.fullmatch(last):
        return Entry(rest, tag, line=number)
    return _with_frequency(word, tag, number)


def _with_frequency(word: str, tag: str, number: int) -> Entry:
    """In jieba's lines alone, the frequency 0 says that the string is not a word."""
    rest, last = _split_last(word)
    if not (rest and FREQUENCY.fullmatch(last)):
        return Entry(word, tag, line=number)
    return Entry(rest, tag, int(last), line=number, parts=None if int(last) else ())


def _parse_hanlp(fields: list[str], number: int = 0) -> Entry | None:
    """`word tag frequency tag frequency …`. The commonest tag stands for all."""
    tags, counts = fields[1::2], fields[2::2]
    if not tags or len(tags) != len(counts) or not all(map(FREQUENCY.fullmatch, counts)):
        return None
    if not all(tag[0].isalpha() for tag in tags):
        return None
    by_tag = dict(zip(tags, map(int, counts), strict=True))
    return Entry(fields[0], max(by_tag, key=by_tag.__getitem__), sum(by_tag.values()), line=number)


def _has_hanlp_tag(entry: Entry) -> bool:
    is_lower = entry.tag.isascii() and entry.tag.islower()
    return bool(CLEAR_TAG.fullmatch(entry.tag) or (is_lower and _ENDS_UNSPACED(entry.word)))


def _unquote(cell: str) -> str:
    """Spreadsheets may quote every cell."""
    cell = cell.strip()
    if len(cell) > 2 and cell[0] == cell[-1] == '"':
        return cell[1:-1].replace('""', '"')
    return cell


def _split_last(text: str) -> tuple[str, str]:
    parts = text.rsplit(None, 1)
    return (parts[0], parts[1]) if len(parts) == 2 else ("", text)
