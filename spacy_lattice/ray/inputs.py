"""Finds a job's files, and cuts each into chunks that workers can take in any order."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

import pyarrow as pa
import pyarrow.parquet as pq

from ..errors import InputError
from ..files.chunks import plain_name
from ..files.folders import data_files
from .lines import Line, line_batches

_KINDS = {".parquet": "parquet", ".pq": "parquet", ".jsonl": "jsonl", ".ndjson": "jsonl"}
_PARQUET_BATCH_ROWS = 1024
_BYTES_A_CHARACTER = 3


class Source(NamedTuple):
    """`name` is the path as the user would write it, and `path` is the same on every node."""

    path: Path
    name: str
    partitions: dict[str, str]


class Chunk(NamedTuple):
    """Lines or a table's rows, numbered from `first`. A `fault` ended the file's reading."""

    source: Source
    first: int
    rows: Any
    fault: str | None = None


def find_sources(paths: list[Path]) -> list[Source]:
    sources: dict[Path, Source] = {}
    for path in paths:
        if not path.is_dir() and not path.is_file():
            raise InputError.at(path, None, "no such file or folder")
        for file in data_files(path) if path.is_dir() else [path]:
            if file != path and file.name.startswith("_") and not file.suffix:
                continue  # markers, such as Spark's _SUCCESS
            folders = [part.partition("=") for part in file.relative_to(path).parts[:-1]]
            partitions = {key: unquote(value) for key, equals, value in folders if equals}
            name = file.as_posix().encode(errors="backslashreplace").decode()
            sources.setdefault(file.absolute(), Source(file.absolute(), name, partitions))
    if not sources:
        raise InputError(f"no files in {', '.join(map(str, paths))}")
    return list(sources.values())


def kind_of(sources: list[Source]) -> str:
    """text, jsonl or parquet."""
    examples = {
        _KINDS.get(Path(plain_name(source.name)).suffix, "text"): source.name for source in sources
    }
    if len(examples) > 1:
        mixture = " and ".join(f"{kind} ({name})" for kind, name in examples.items())
        raise InputError(f"the input mixes {mixture}: tag one kind of file at a time")
    return next(iter(examples))


def cut_into_chunks(source: Source, kind: str, encoding: str | None, size: int) -> Iterator[Chunk]:
    """Chunks of about `size` bytes, the same on every reading, so a retry repeats its parts."""
    pieces = _tables(source) if kind == "parquet" else line_batches(source.path, encoding)
    held: list[Any] = []
    first, held_bytes, fault = 1, 0, None

    def join() -> Any:
        if kind == "parquet" and held:
            return pa.concat_tables(held)
        return [line for lines in held for line in lines]

    try:
        for piece in pieces:
            held.append(piece)
            held_bytes += piece.nbytes if isinstance(piece, pa.Table) else _size_of(piece)
            if held_bytes >= size:
                rows = join()
                yield Chunk(source, first, rows)
                first, held, held_bytes = first + len(rows), [], 0
    except InputError as error:
        fault = str(error)
    if held or fault:
        yield Chunk(source, first, join(), fault)


def _size_of(lines: list[Line]) -> int:
    return _BYTES_A_CHARACTER * sum(len(str(line)) + 1 for line in lines)


def _tables(source: Source) -> Iterator[pa.Table]:
    try:
        with pq.ParquetFile(source.path) as file:
            for batch in file.iter_batches(_PARQUET_BATCH_ROWS, use_threads=False):
                table = pa.Table.from_batches([batch])
                for key, value in source.partitions.items():
                    if key not in table.column_names:
                        table = table.append_column(key, pa.repeat(value, len(table)))
                yield table
    except (pa.ArrowException, OSError) as error:
        raise InputError.at(source.name, None, f"cannot be read as Parquet ({error})") from None
