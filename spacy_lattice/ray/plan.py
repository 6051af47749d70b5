"""What a job will do, checked before any worker starts."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError
from ..files.encodings import codec_name
from .columns import Columns
from .inputs import Source, cut_into_chunks, find_sources, kind_of
from .rows import PLACE_COLUMNS, parse_object


@dataclass(frozen=True)
class Plan:
    kind: str
    encoding: str | None
    columns: Columns
    output: Path
    format: str


def make_plan(
    paths: list[Path], output: Path, format: str | None, encoding: str | None, columns: Columns
) -> tuple[Plan, list[Source]]:
    if output.exists() and (not output.is_dir() or any(output.iterdir())):
        raise InputError.at(output, None, "the output must be a new or empty folder")
    sources = find_sources(paths)
    kind = kind_of(sources)
    format = format or ("jsonl" if kind == "jsonl" else "parquet")
    plan = Plan(kind, encoding and codec_name(encoding), columns, output.absolute(), format)
    if kind == "text" and columns.text in PLACE_COLUMNS:
        raise InputError(f"the text column cannot be {columns.text!r}, which gives a line's place")
    if names := [columns.text] if kind == "text" else _first_names(sources[0], plan):
        try:
            columns.require_text(names)
            columns.refuse_clash(names)
        except InputError as error:
            raise InputError.at(sources[0].name, None, str(error)) from None
    return plan, sources


def _first_names(source: Source, plan: Plan) -> list[str]:
    """The columns at the start of a file. The job itself reports what cannot be read."""
    chunk = next(cut_into_chunks(source, plan.kind, plan.encoding, 1 << 14), None)
    if chunk is None or plan.kind == "parquet":
        return list(chunk.rows.column_names) if chunk and len(chunk.rows) else []
    names = {}
    for line in chunk.rows:
        with suppress(InputError):
            names.update(parse_object(line))
    return list(names)
