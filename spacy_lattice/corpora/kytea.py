"""KyTea's partial annotation: between characters `|` is a boundary, `-` none, a space unknown."""

import re
from collections.abc import Iterator
from itertools import pairwise

from ..errors import InputError
from ..files.lines import quote
from ..sentence import Sentence, Word
from ..upos import UPOS
from .escapes import escape_character, unescape
from .parsing import Lines, origin
from .spacing import is_gap, sentence_from_words

_CUT, _JOIN, _UNKNOWN = "|", "-", " "
_ESCAPED = r"\\u(?!D[89A-F])[0-9A-F]{4}|\\."
_TAG = re.compile(r"/((?:\\.|[^\\/])*)", re.DOTALL)
# A character, any tags, and the mark that follows.
_STEP = re.compile(rf"({_ESCAPED}|[^\\])(?:((?:/(?:\\.|[^\\/| ])*)+)(\||\Z)|([-| ?]|\Z))", re.S)
_ESCAPE = re.compile(_ESCAPED, re.DOTALL)
_RESERVED = re.compile(r"([-| ?/&\\])|[\s\x00-\x1f\ufeff]")
_FULL_WORD = re.compile(r"(?:\\.|[^\\ \t])+")
_TRAILING_SPACE = re.compile(r"(?<![\\\s])\s+\Z")


def read(lines: Lines, source: str) -> Iterator[Sentence]:
    for number, line in lines:
        if not line.strip():
            continue
        try:
            sentence = parse(line, origin(source, number))
        except ValueError as error:
            raise InputError.at(source, number, str(error)) from None
        yield sentence


def parse(line: str, place: str = "") -> Sentence:
    """Raises ValueError on a malformed line."""
    characters, marks, tags = _scan(line)
    text = "".join(characters)
    marks = [_CUT, *marks[:-1], _CUT]  # marks[offset] is the one before text[offset]
    cuts = [offset for offset, mark in enumerate(marks) if mark == _CUT]
    words = []
    for start, end in pairwise(cuts):
        tag, pos = [*tags.get(end, []), "", ""][:2]
        whole = all(mark == _JOIN for mark in marks[start + 1 : end])
        if whole and text[start:end].strip() and (end in tags or not is_gap(text[start:end])):
            # KyTea's own second tag is the reading.
            words.append(Word(start, end, tag, pos if pos in UPOS else ""))
    implied = {offset for word in words for offset in range(word.start, word.end + 1)}
    return Sentence(
        text,
        tuple(words),
        partial=True,
        cuts=tuple(offset for offset in cuts[1:-1] if offset not in implied),
        joins=tuple(at for at, mark in enumerate(marks) if mark == _JOIN and at not in implied),
        origin=place,
    )


def write(sentence: Sentence) -> str:
    text = sentence.text
    marks = [_UNKNOWN if sentence.partial else _CUT] * (len(text) + 1)
    for offset in sentence.joins:
        marks[offset] = _JOIN
    for offset in sentence.cuts:
        marks[offset] = _CUT
    tags = {}
    for word in sentence.words:
        marks[word.start : word.end + 1] = [_CUT, *_JOIN * (word.end - word.start - 1), _CUT]
        if word.pos:
            tags[word.end] = f"/{_escape(word.tag)}/{word.pos}"
        elif word.tag or is_gap(text[word.start : word.end]):
            tags[word.end] = f"/{_escape(word.tag)}"
    marks[-1] = ""
    steps = (_escape(char) + tags.get(end, "") + marks[end] for end, char in enumerate(text, 1))
    return "".join(steps) + "\n"


def _scan(line: str) -> tuple[list[str], list[str], dict[int, list[str]]]:
    characters, marks, tags = [], [], {}
    position = 0
    line = _TRAILING_SPACE.sub("", line)
    while position < len(line):
        step = _STEP.match(line, position)
        if step is None or step[1] in "|-":
            raise ValueError(
                f"at column {position + 1}, expected one character and then |, -, ? or a space, "
                "or else /TAG and |"
            )
        characters.append(_unescape(step[1]))
        marks.append(step[3] or step[4] or "")
        if step[2]:
            tags[len(characters)] = list(map(_only_tag, _TAG.findall(step[2])))
        position = step.end()
    return characters, marks, tags


def read_full(lines: Lines, source: str) -> Iterator[Sentence]:
    """KyTea's full annotation: `word/tag/reading`, with spaces between the words."""
    for number, line in lines:
        forms, tags = [], []
        for token in _FULL_WORD.findall(line):
            word, *fields = _TAG.findall(f"/{token}")
            if not word or not fields:
                cause = f"expected word/tag/reading, found {quote(token)}"
                raise InputError.at(source, number, cause)
            forms.append(_unescape(word))
            tags.append(_only_tag(fields[0]))
        yield sentence_from_words(forms, tags, origin=origin(source, number))


def _only_tag(text: str) -> str:
    """`&` lists alternatives, which leave the tag open."""
    return "" if "&" in _ESCAPE.sub("", text) else _unescape(text)


def _escape(text: str) -> str:
    return _RESERVED.sub(lambda m: "\\" + m[1] if m[1] else escape_character(m[0]), text)


def _unescape(text: str) -> str:
    return _ESCAPE.sub(
        lambda match: match[0][1] if len(match[0]) == 2 else unescape(match[0]), text
    )
