"""A worker's task: tag one chunk, and write it as one part of the output."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import repeat, zip_longest
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq

from ..analysis.directory import LEMMATIZER
from ..analysis.pipeline import CompiledPipeline
from ..corpora.texts import JsonRow
from ..errors import InputError
from ..files.atomic import atomic_file
from ..native.cached import cached_property
from ..output.jsonl import JsonWriter, dump
from ..output.writer import Options
from .inputs import Chunk
from .json_types import Kinds, to_objects, to_table
from .outcomes import Outcome, analyse_all
from .plan import Plan
from .rows import parse_rows
from .tables import texts_of, with_results

MAX_EXAMPLES = 10
_BATCH_ROWS = 512  # few enough that their lattices stay in the cache


@dataclass
class Report:
    rows: int = 0
    bad_rows: int = 0
    examples: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)  # of files that were not tagged to their end

    def add(self, other: "Report") -> None:
        self.rows += other.rows
        self.bad_rows += other.bad_rows
        self.examples = [*self.examples, *other.examples][:MAX_EXAMPLES]
        self.faults += [fault for fault in other.faults if fault not in self.faults]


class _Batch(NamedTuple):
    """`rows` is a table or a list of dicts, and `lines` has the JSON that they were read from."""

    rows: Any
    numbers: range | list[int]
    texts: list[Any]
    lines: Sequence[str] = ()


@dataclass(frozen=True)
class PartWriter:
    """`kinds` has the keys of all the job's lines, so that Parquet parts share one schema."""

    pipeline: CompiledPipeline
    plan: Plan
    kinds: Kinds

    def write(self, chunk: Chunk, name: str) -> Report:
        """The part appears whole, under a name that a retry gives it too: no row comes twice."""
        report = Report(faults=[chunk.fault] if chunk.fault else [])
        encode = self._as_table if self.plan.format == "parquet" else self._as_lines
        try:
            pieces = [encode(b, self._tag(b, chunk, report)) for b in self._batches(chunk)]
        except InputError as error:  # this file's columns are not those of the first
            return Report(faults=[f"{chunk.source.name}: {error}"])
        if pieces:
            with atomic_file(self.plan.output / f"{name}.{self.plan.format}") as file:
                if self.plan.format == "parquet":
                    pq.write_table(pa.concat_tables(pieces), file)
                else:
                    file.writelines(pieces)
        return report

    def _batches(self, chunk: Chunk) -> Iterator[_Batch]:
        columns = self.plan.columns
        if isinstance(chunk.rows, pa.Table):
            for start in range(0, len(chunk.rows), _BATCH_ROWS):
                table, first = chunk.rows.slice(start, _BATCH_ROWS), chunk.first + start
                yield _Batch(table, range(first, first + len(table)), texts_of(table, columns))
            return
        rows = list(parse_rows(chunk, self.plan.kind, columns))
        for start in range(0, len(rows), _BATCH_ROWS):
            numbers, fields, texts, lines = zip(*rows[start : start + _BATCH_ROWS], strict=True)
            yield _Batch(list(fields), list(numbers), list(texts), lines)

    def _tag(self, batch: _Batch, chunk: Chunk, report: Report) -> list[Outcome]:
        outcomes = analyse_all(self.pipeline, batch.texts)
        unit = "row" if self.plan.kind == "parquet" else "line"
        errors = []
        for index, outcome in enumerate(outcomes):
            if isinstance(outcome, InputError):
                errors.append(f"{chunk.source.name}, {unit} {batch.numbers[index]}: {outcome}")
                outcomes[index] = InputError(errors[-1])
        report.add(Report(len(outcomes), len(errors), errors))
        return outcomes

    def _as_table(self, batch: _Batch, outcomes: list[Outcome]) -> pa.Table:
        rows, columns = batch.rows, self.plan.columns
        table = rows if isinstance(rows, pa.Table) else to_table(rows, self.kinds, columns.text)
        return with_results(table, outcomes, columns, self.pipeline)

    def _as_lines(self, batch: _Batch, outcomes: list[Outcome]) -> bytes:
        """What `tag` writes, and then the error."""
        objects = to_objects(batch.rows) if isinstance(batch.rows, pa.Table) else batch.rows
        rows = [
            JsonRow(line or dump(fields), tuple(fields), "")
            for fields, line in zip_longest(objects, batch.lines)
        ]
        analyses = [outcome for outcome in outcomes if not isinstance(outcome, InputError)]
        if len(analyses) == len(rows):
            return self._json.write_many(analyses, repeat(0), rows)
        return b"".join(map(self._as_line, rows, outcomes))

    def _as_line(self, row: JsonRow, outcome: Outcome) -> bytes:
        if not isinstance(outcome, InputError):
            return self._json.write(outcome, 0, row)
        prefix = self.plan.columns.prefix
        nulls = {prefix + key: None for key in self._json.keys if prefix + key not in row.keys}
        added = dump(nulls | {prefix + "error": str(outcome)})[1:]
        # A lone surrogate goes back to the JSON escape that it came from.
        record = f"{row.line[:-1].rstrip()}{', ' * bool(row.keys)}{added}\n"
        return record.encode(errors="backslashreplace")

    @cached_property
    def _json(self) -> JsonWriter:
        prefix, has_forms = self.plan.columns.prefix, LEMMATIZER in self.pipeline.models
        no_error = f", {dump(prefix + 'error')}: null".encode()
        return JsonWriter(Options(has_forms, prefix=prefix), no_error)
