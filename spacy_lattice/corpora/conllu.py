"""Reads CoNLL-U, the format of Universal Dependencies."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ..errors import InputError
from ..files.lines import quote
from ..sentence import Sentence, Syntax
from .conllu_spacing import rebuild_text, unescape_attribute
from .escapes import unescape
from .parsing import Lines, origin, parse_upos
from .spacing import sentence_from_starts

_TEXT_COMMENT = re.compile(r"#\s*text\s*=(.*)", re.DOTALL)
_RANGE = re.compile(r"(\d+)-(\d+)")
_EMPTY_NODE = re.compile(r"\d+\.\d+")
_FEATURES = re.compile(r"[^=|]+=[^=|]+(\|[^=|]+=[^=|]+)*")
_ORIGINAL = re.compile(r"(?:^|\|)OriginalForm=([^|]+)")


class _Row(NamedTuple):
    line: int
    form: str
    lemma: str
    pos: str
    tag: str
    morph: str
    head: int | None  # as in the file: words count from 1, and 0 is the root
    dep: str
    misc: str


@dataclass
class _Block:
    line: int
    text: str | None = None
    rows: list[_Row] = field(default_factory=list)
    # Multiword tokens by the index of their first word: the index past their last, and their row.
    tokens: dict[int, tuple[int, _Row]] = field(default_factory=dict)


def read(lines: Lines, source: str) -> Iterator[Sentence]:
    block = None
    for number, line in lines:
        if line.strip():
            block = block or _Block(number)
            try:
                _add_line(block, line.lstrip().rstrip(" \t"), number)
            except ValueError as error:
                raise InputError.at(source, number, str(error)) from None
        elif block:
            yield from _finish(block, source)
            block = None
    if block:
        yield from _finish(block, source)


def _add_line(block: _Block, line: str, number: int) -> None:
    if line[0] == "#":
        if comment := _TEXT_COMMENT.match(line):
            if block.rows:
                raise ValueError("a blank line must come before a new sentence")
            block.text = unescape(comment[1].strip())
        return
    columns = line.split("\t") if "\t" in line else line.split()
    if len(columns) != 10:
        raise ValueError(f"expected 10 tab-separated columns, found {len(columns)}: {quote(line)}")
    index, expected = columns[0].strip(), len(block.rows) + 1
    if index == str(expected):
        block.rows.append(_parse_row(columns, number))
    elif (span := _RANGE.fullmatch(index)) and int(span[1]) == expected <= int(span[2]):
        block.tokens[expected - 1] = int(span[2]), _parse_row(columns, number)
    elif not _EMPTY_NODE.fullmatch(index):
        advice = "; a blank line must come before a new sentence" if index == "1" else ""
        raise ValueError(f"expected word number {expected}, found {quote(index)}{advice}")


def _parse_row(columns: list[str], number: int) -> _Row:
    if not (form := unescape(columns[1].strip() or columns[1])):
        raise ValueError("the word is empty")
    # Other spaces at the end of MISC may be the value of SpacesAfter.
    fields = [*map(str.strip, columns[2:9]), columns[9].strip(" " if "=" in columns[9] else None)]
    lemma, pos, tag, morph, head, dep, _, misc = ("" if field == "_" else field for field in fields)
    if morph and not _FEATURES.fullmatch(morph):
        raise ValueError(f"expected features such as Aspect=Perf|Voice=Pass, found {quote(morph)}")
    if original := _ORIGINAL.search(misc):
        form = unescape_attribute(original[1])
    if head and not head.isdecimal():
        raise ValueError(f"the head {quote(head)} is not a word number")
    head_number = int(head) if head else None
    return _Row(number, form, lemma, parse_upos(pos), unescape(tag), morph, head_number, dep, misc)


def _finish(block: _Block, source: str) -> Iterator[Sentence]:
    if not block.rows and not block.tokens:
        if any(map(str.isalnum, block.text or "")):
            raise InputError.at(source, block.line, "the sentence has a text and no words")
        return
    for row in block.rows:
        if (row.head or 0) > len(block.rows):
            raise InputError.at(source, row.line, f"the head {row.head} is past the last word")
    _refuse_cycles(block.rows, source)
    rows, owners = _surface_rows(block, source)
    forms = [row.form for row in rows]
    try:
        text, starts = rebuild_text(forms, [row.misc for row in rows], block.text)
    except ValueError as error:
        raise InputError.at(source, rows[-1].line, str(error)) from None
    tags, pos = [row.tag for row in rows], [row.pos for row in rows]
    sentence = sentence_from_starts(text, starts, forms, tags, pos, origin(source, block.line))
    yield replace(sentence, syntax=_syntax(rows, owners))


def _refuse_cycles(rows: list[_Row], source: str) -> None:
    reached_from: dict[int, int] = {}
    for first in range(1, len(rows) + 1):
        word: int | None = first
        while word and word not in reached_from:
            reached_from[word], word = first, rows[word - 1].head
        # spaCy's way to mark a root, as its own head, is no cycle.
        if word and reached_from[word] == first and rows[word - 1].head != word:
            cause = (
                f"the heads form a cycle: they lead from word {word} back to it, not to the root"
            )
            raise InputError.at(source, rows[word - 1].line, cause)


def _surface_rows(block: _Block, source: str) -> tuple[list[_Row], list[int]]:
    """The rows that spell the text, and for each of the file's words the row that holds it."""
    rows: list[_Row] = []
    owners: list[int] = []
    for end, token in block.tokens.values():
        if end > len(block.rows):
            raise InputError.at(source, token.line, "the multiword token runs past the last word")
    while (start := len(owners)) < len(block.rows):
        if start not in block.tokens:
            owners.append(len(rows))
            rows.append(block.rows[start])
            continue
        end, token = block.tokens[start]
        parts = block.rows[start:end]
        if "".join(part.form for part in parts) == token.form:
            owners += range(len(rows), len(rows) + len(parts))
            rows += [part._replace(misc="SpaceAfter=No") for part in parts[:-1]]
            rows.append(parts[-1]._replace(misc=token.misc))
        else:
            # The token takes its tags from the part that the others depend on.
            top = next((part for part in parts if not start < (part.head or 0) <= end), parts[0])
            owners += [len(rows)] * len(parts)
            rows.append(top._replace(form=token.form, misc=token.misc))
    return rows, owners


def _syntax(rows: list[_Row], owners: list[int]) -> tuple[Syntax, ...]:
    """The root is its own head, as in spaCy."""
    if not any(row.lemma or row.morph or row.head is not None for row in rows):
        return ()
    kept = [index for index, row in enumerate(rows) if row.form.strip()]
    word_of_row = {index: word for word, index in enumerate(kept)}
    syntax = []
    for index in kept:
        row = rows[index]
        head = None if row.head is None else owners[row.head - 1] if row.head else index
        word = None if head is None else word_of_row.get(head)
        syntax.append(Syntax(row.lemma, row.morph, word, row.dep))
    return tuple(syntax)
