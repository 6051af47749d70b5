"""CoNLL-U, the format of Universal Dependencies."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ..errors import InputError
from ..files.lines import quote
from ..sentence import Sentence, Syntax
from .conllu_spacing import rebuild_text, spacing_attributes
from .escapes import escape_character, escape_column, unescape
from .parsing import Lines, origin, parse_upos
from .record import Record
from .spacing import sentence_from_starts

_TEXT_COMMENT = re.compile(r"#\s*text\s*=(.*)", re.DOTALL)
_RANGE = re.compile(r"(\d+)-(\d+)")
_EMPTY_NODE = re.compile(r"\d+\.\d+")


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
                _add_line(block, line.strip(), number)
            except ValueError as error:
                raise InputError.at(source, number, str(error)) from None
        elif block:
            yield from _finish(block, source)
            block = None
    if block:
        yield from _finish(block, source)


def write(record: Record) -> str:
    text, offsets = record.text, record.offsets
    lines = [f"# text = {escape_column(text.strip())}".rstrip()]
    rows = zip(offsets, record.tags, record.pos, strict=True)
    for number, ((start, end), tag, pos) in enumerate(rows, 1):
        is_last = number == len(offsets)
        after = text[end:] if is_last else text[end : offsets[number][0]]
        misc = spacing_attributes(text[:start] if number == 1 else "", after, is_last)
        form = escape_column(text[start:end])
        xpos = escape_character(tag) if tag == "_" else escape_column(tag) or "_"
        lines.append(f"{number}\t{form}\t_\t{pos or '_'}\t{xpos}\t_\t_\t_\t_\t{misc}")
    return "\n".join(lines) + "\n\n"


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
    values = ["" if value == "_" else value for value in map(str.strip, columns[2:])]
    lemma, pos, tag, morph, head, dep, _, misc = values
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
    rows, owners = _surface_rows(block, source)
    forms = [row.form for row in rows]
    try:
        text, starts = rebuild_text(forms, [row.misc for row in rows], block.text)
    except ValueError as error:
        raise InputError.at(source, rows[-1].line, str(error)) from None
    tags, pos = [row.tag for row in rows], [row.pos for row in rows]
    sentence = sentence_from_starts(text, starts, forms, tags, pos, origin(source, block.line))
    yield replace(sentence, syntax=_syntax(rows, owners))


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
    if not any(row.lemma or row.head is not None for row in rows):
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
