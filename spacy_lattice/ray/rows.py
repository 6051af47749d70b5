"""Lines as rows: a text file's with their place, and a JSONL file's as they are written."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ..corpora import texts
from ..errors import InputError
from .columns import Columns
from .inputs import Chunk
from .lines import Line

PLACE_COLUMNS = ("file", "line")


class Row(NamedTuple):
    """`text` is whatever the text column holds, or the InputError of a line that is no row."""

    number: int
    fields: dict[str, Any]
    text: Any
    line: str = ""  # its JSON, as it was written


def parse_rows(chunk: Chunk, kind: str, columns: Columns) -> Iterator[Row]:
    for number, line in enumerate(chunk.rows, chunk.first):
        if kind == "text":
            text = line if isinstance(line, str) else None
            yield Row(number, {"file": chunk.source.name, "line": number, columns.text: text}, line)
        elif not isinstance(line, str) or line.strip():
            try:
                fields, line = parse_object(line), str(line)
                columns.refuse_clash(fields)
                row = Row(number, fields, fields.get(columns.text), line.strip())
            except InputError as error:
                row = Row(number, {}, error)
            yield row


def parse_object(line: Line) -> dict[str, Any]:
    if isinstance(line, InputError):
        raise line
    return texts.parse_object(line)
