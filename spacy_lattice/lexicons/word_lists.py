"""Dictionaries with a word a line: plain lists, and jieba's `word [frequency] [tag]`."""

import re
from collections.abc import Sequence

from .entry import Entry

_JIEBA_TAGS = (
    "a|ad|ag|an|b|c|d|df|dg|e|eng|f|g|h|i|j|k|l|m|mg|mq|n|ng|nr|nrfg|nrt|ns|nt|nw|nx|nz|o|p|q|r|rg"
    "|rr|rz|s|t|tg|u|ud|ug|uj|ul|uv|uz|v|vd|vg|vi|vn|vq|w|x|xc|y|z|zg"
)
# Tags that nobody would take for the end of a name: jieba's, Penn's nouns, UPOS and Japanese.
_CLEAR_TAG = re.compile(
    rf"{_JIEBA_TAGS}|NN|NNP|NR|NOUN|PROPN|VERB|ADJ|ADV|(\w{{1,3}}詞|接[頭尾]辞|(補助)?記号)(-\S+)?"
)
_POSSIBLE_TAG = re.compile(r"[a-z]{1,4}|[A-Z][A-Za-z]?|[A-Z]{2,5}")
_UNSPACED_END = re.compile(r"[\u0e00-\u0e7f\u3040-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]$")
_TAG_AFTER_COMMA = re.compile(rf"[^\x00-\x7f][,;] ?({_CLEAR_TAG.pattern})$")
_FREQUENCY = re.compile(r"\d{1,18}")


def is_jieba(lines: Sequence[str]) -> bool:
    """Whether what follows a space is a frequency or a tag, and not the rest of `iPhone 15`."""
    entries = [parse_jieba(line, 0) for line in lines if "\t" not in line]
    if len(entries) > 1 and all(entry.frequency is not None for entry in entries):
        return True
    return any(
        (entry.frequency is not None and _CLEAR_TAG.fullmatch(entry.tag))
        or ((entry.frequency is not None or entry.tag) and _UNSPACED_END.search(entry.word))
        for entry in entries
    )


def parse_jieba(line: str, number: int) -> Entry:
    if "\t" in line:
        return parse_listed(line, number)
    word, tag, frequency = line.strip(), "", None
    rest, last = _split_last(word)
    if rest and not _FREQUENCY.fullmatch(last) and _is_tag(last, rest):
        word, tag = rest, last
        rest, last = _split_last(word)
    if rest and _FREQUENCY.fullmatch(last):
        word, frequency = rest, int(last)
    return Entry(word, tag, frequency, line=number)


def parse_listed(line: str, number: int) -> Entry:
    """A word, then after tabs its frequency, its tag, or both in either order."""
    if "\t" not in line:
        return Entry(_check_untagged(line.strip()), line=number)
    word, *fields = filter(None, map(_unquote, line.split("\t")))
    frequencies = [int(field) for field in fields if _FREQUENCY.fullmatch(field)]
    tags = [field for field in fields if not _FREQUENCY.fullmatch(field)]
    if len(frequencies) > 1 or len(tags) > 1:
        raise ValueError("expected a word, and at most a frequency and a tag")
    tag = "".join(tags)
    word_is_elsewhere = line[0] == "\t" or not (tag.isascii() or _CLEAR_TAG.fullmatch(tag))
    if word_is_elsewhere and word.isascii() and _CLEAR_TAG.fullmatch(word):
        raise ValueError("expected the word before its tag")
    return Entry(word, tag, frequencies[0] if frequencies else None, line=number)


def _check_untagged(word: str) -> str:
    if ("," in word or ";" in word) and _TAG_AFTER_COMMA.search(word):
        raise ValueError("expected a tab between the word and its tag")
    return word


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
    if _CLEAR_TAG.fullmatch(field):
        return True
    rest, previous = _split_last(before)
    if rest and _FREQUENCY.fullmatch(previous):
        return field.isascii()
    return bool(_POSSIBLE_TAG.fullmatch(field) and _UNSPACED_END.search(before))
