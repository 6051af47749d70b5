"""Raw text to analyse: a text a line, or JSON lines with the text under one key."""

import json
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

from ..errors import InputError
from ..files.chunks import plain_name
from ..files.text import read_line_batches, source_name

_JSON_SUFFIXES = (".jsonl", ".ndjson", ".json")
_SURROGATE = re.compile("[\ud800-\udfff]")


class JsonRow(NamedTuple):
    line: str
    keys: tuple[str, ...]
    origin: str


class TextBatch(NamedTuple):
    """The texts that have arrived. They are numbered through all files, from 1."""

    texts: list[str]
    first: int = 1
    rows: list[JsonRow] | None = None  # the JSON that each text came from


def read_texts(
    sources: Iterable[Path | BinaryIO],
    encoding: str | None,
    text_column: str = "text",
    by_paragraph: bool = False,
) -> Iterator[TextBatch]:
    """A source is JSON lines if its name says so, or if it begins with an object. Any other has a
    text a line; or `by_paragraph`, a text between each two blank lines."""
    n_texts = 0
    for source in sources:
        name, n_lines = source_name(source), 0
        is_json = plain_name(name).endswith(_JSON_SUFFIXES) or text_column != "text"
        is_known, held = is_json, list[str]()
        for lines in read_line_batches(source, encoding):
            if not is_known and (first := next(filter(None, map(_bare, lines)), "")):
                is_known, is_json = True, _is_record(first, text_column)
            batch = TextBatch(lines, n_texts + 1)
            if is_json:
                batch = _parse_lines(batch, name, n_lines + 1, text_column)
            elif by_paragraph:
                batch = batch._replace(texts=list(_end_paragraphs(held, lines)))
            n_lines, n_texts = n_lines + len(lines), n_texts + len(batch.texts)
            yield batch
        if held:
            n_texts += 1
            yield TextBatch(["\n".join(held)], n_texts)


def _end_paragraphs(held: list[str], lines: list[str]) -> Iterator[str]:
    """The lines of the last paragraph stay in `held`, since it may go on."""
    for line in lines:
        if line.strip():
            held.append(line)
        elif held:
            yield "\n".join(held)
            held.clear()


def cut_text(text: str, limit: int) -> list[str]:
    """Pieces of at most `limit` characters, each ending after a sentence or a space if it can."""
    return re.findall(rf"(?s).{{1,{limit}}}(?:\Z|(?<=[。！？!?\s]))|.{{{limit}}}", text)


def parse_object(line: str) -> dict[str, Any]:
    try:
        fields = json.loads(line)
    except json.JSONDecodeError as error:
        raise InputError(f"invalid JSON at column {error.colno} ({error.msg})") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"invalid JSON ({error})") from None
    if not isinstance(fields, dict):
        raise InputError("the line is not a JSON object")
    return fields


def _is_record(line: str, key: str) -> bool:
    """An object with its text under another key counts too, so that the error asks for that key."""
    try:
        fields = parse_object(line) if line.startswith("{") else {}
    except InputError:
        return False
    return key in fields or any(isinstance(value, str) for value in fields.values())


def _bare(line: str) -> str:
    return line.lstrip("\ufeff").strip()


def _parse_lines(batch: TextBatch, name: str, first_line: int, key: str) -> TextBatch:
    texts, rows = [], []
    for number, line in enumerate(batch.texts, first_line):
        if not (line := _bare(line)):
            continue
        try:
            fields = parse_object(line)
            if not isinstance(text := fields.get(key), str):
                raise InputError(
                    f"expected a string under {key!r}; --text-column names another key"
                )
            if "\\u" in line and _SURROGATE.search(text):
                raise InputError("the text holds a lone surrogate")
        except InputError as error:
            raise InputError.at(name, number, str(error)) from None
        texts.append(text)
        rows.append(JsonRow(line, tuple(fields), f"{name}, line {number}"))
    return TextBatch(texts, batch.first, rows)
