"""The format of KNP and JUMAN, as in the Kyoto corpora: a word a line, and EOS after a sentence."""

import re
from collections.abc import Iterator

from ..errors import InputError
from ..files.lines import quote
from ..sentence import Sentence
from .parsing import Lines, origin
from .spacing import sentence_from_words

# Word, reading and lemma; the part of speech and its subdivision, each with its number; and more.
# ASCII classes, because an ideographic space is a word here.
_WORD_LINE = re.compile(
    r"((?:\S+\s+){3,30}?)([^\s\d]+)\s+\d+\s+([^\s\d]+)\s+\d+\s+\S+\s+\S", re.ASCII
)
_FIELD = re.compile(r"\S+", re.ASCII)
_PHRASE = re.compile(r"[*+]\s+(\d+\s+)?-?\d+[DPIA](\s|$)", re.ASCII)


def is_word_line(line: str) -> bool:
    return _parse_word(line) is not None


def read(lines: Lines, source: str) -> Iterator[Sentence]:
    forms: list[str] = []
    tags: list[str] = []
    start = None
    for number, line in lines:
        if not line.strip():
            continue
        start = start or number
        if line.strip() == "EOS":
            yield sentence_from_words(forms, tags, origin=origin(source, start))
            forms, tags, start = [], [], None
        elif line.startswith("# S-ID") and forms:
            raise InputError.at(source, number, "a new sentence begins before EOS")
        elif _PHRASE.match(line) or _is_alternative(line):
            continue
        elif word := _parse_word(line):
            forms.append(word[0])
            tags.append(word[1])
        elif not line.startswith("#") or forms:
            cause = f"expected a word, its reading, lemma and numbered tags, found {quote(line)}"
            raise InputError.at(source, number, cause)
    if forms:
        raise InputError.at(source, start, "the sentence has no EOS; is the file cut short?")


def read_readings(lines: Lines) -> Iterator[list[tuple[str, str]]]:
    """Each sentence's words, with their readings as they are written."""
    words: list[tuple[str, str]] = []
    for _, line in lines:
        if line.strip() == "EOS":
            yield words
            words = []
        elif not _is_alternative(line) and (word := _parse_word(line)):
            words.append((word[0], word[0] if " " in word[0] else _FIELD.findall(line)[1]))


def _is_alternative(line: str) -> bool:
    """JUMAN lists the other analyses of a word after "@ "."""
    return line.startswith("@ ") and is_word_line(line[2:])


def _parse_word(line: str) -> tuple[str, str] | None:
    if not (match := _WORD_LINE.match(line.lstrip(" \t"))):
        return None
    spellings, pos, subdivision = match.groups()
    fields = _FIELD.findall(spellings)
    if len(fields) % 3:
        return None
    # A word may hold a space: bare in KNBC's emoticons, and after a backslash elsewhere.
    form = " ".join(fields[: len(fields) // 3]).replace("\\ ", " ").replace("\\␣", " ")
    if spellings.startswith("\\  "):
        form = " "
    return form, pos if subdivision == "*" else f"{pos}-{subdivision}"
