"""A sentence a line, as `word/TAG`, with People's Daily's line ids and `[…]nt` brackets."""

import re
from collections.abc import Iterator

from ..errors import InputError
from ..files.lines import quote
from ..sentence import Sentence
from .escapes import LINE_ID, unescape
from .parsing import Lines, origin
from .spacing import sentence_from_words

NO_TAG = "_"
_LINE_ID = re.compile(rf"{LINE_ID}(/m)?")
# The depth is bounded so that a long token takes linear time.
_CLOSING = re.compile(r"(.+?/[^/\]]+)((?:\]/?[A-Za-z]*){1,32})")


def read(lines: Lines, source: str) -> Iterator[Sentence]:
    tagged = None  # a segmenter's output has no tags at all; a tag missing here and there is a slip
    for number, line in lines:
        tokens = line.split()
        if tokens and _LINE_ID.fullmatch(tokens[0]):
            del tokens[0]
        if not tokens:
            continue
        if tagged is None:
            tagged = "/" in line
        try:
            if "]" in line and tagged:
                _remove_brackets(tokens)
            forms, tags = zip(*map(_split_tagged if tagged else _split_bare, tokens), strict=True)
        except ValueError as error:
            raise InputError.at(source, number, str(error)) from None
        yield sentence_from_words(forms, tags, origin=origin(source, number))


def _split_tagged(token: str) -> tuple[str, str]:
    word, _, tag = token.rpartition("/")
    if token.endswith("//"):  # GSD has the tag "/"
        word, tag = token[:-2], "/"
    if not word or not tag:
        raise ValueError(f"expected word/TAG, found {quote(token)}")
    if "]" in tag[1:]:
        raise ValueError(f"{quote(token)} closes a bracket that was not opened")
    return unescape(word), "" if tag == NO_TAG else unescape(tag)


def _split_bare(token: str) -> tuple[str, str]:
    if "/" in token:
        raise ValueError(f"{quote(token)} has a tag, but the first line has none")
    return unescape(token), ""


def _remove_brackets(tokens: list[str]) -> None:
    """A `[` that nothing closes is part of its word."""
    opened: list[int] = []
    for index, token in enumerate(tokens):
        if token[0] == "[":
            word = token.partition("/")[0]
            opened += [index] * (len(word) - max(1, len(word.lstrip("["))))
        if opened and "]" in token and (match := _CLOSING.fullmatch(token)):
            depth = match[2].count("]")
            if depth <= len(opened):
                tokens[index] = match[1]
                for _ in range(depth):
                    start = opened.pop()
                    tokens[start] = tokens[start][1:]
