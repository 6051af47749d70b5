"""A worker's task: tag one chunk, and write it as one part of the output."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq

from ..analysis.pipeline import CompiledPipeline
from ..analysis.result import written_forms
from ..corpora import jsonl
from ..errors import InputError
from ..files.atomic import atomic_file
from .columns import RESULTS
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
    """`rows` is a table or a list of dicts."""

    rows: Any
    numbers: range | list[int]
    texts: list[Any]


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
            pieces = [encode(b.rows, self._tag(b, chunk, report)) for b in self._batches(chunk)]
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
            numbers, fields, texts = zip(*rows[start : start + _BATCH_ROWS], strict=True)
            yield _Batch(list(fields), list(numbers), list(texts))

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

    def _as_table(self, rows: Any, outcomes: list[Outcome]) -> pa.Table:
        columns = self.plan.columns
        table = rows if isinstance(rows, pa.Table) else to_table(rows, self.kinds, columns.text)
        return with_results(table, outcomes, columns)

    def _as_lines(self, rows: Any, outcomes: list[Outcome]) -> bytes:
        objects = to_objects(rows) if isinstance(rows, pa.Table) else rows
        added, lines = self.plan.columns.added, []
        for fields, outcome in zip(objects, outcomes, strict=True):
            if isinstance(outcome, InputError):
                record: dict[str, Any] = {"error": str(outcome)}
            else:
                record = jsonl.analysis_to_dict(outcome, written_forms(outcome))
            results = dict(zip(added, map(record.get, RESULTS), strict=True))
            for key in jsonl.FORM_KEYS if self.pipeline.has_lemmatizer else ():
                name = self.plan.columns.prefix + key
                results[name] = fields.get(name, record.get(key))
            lines.append(jsonl.dump_line(fields | results))
        # A lone surrogate goes back to the JSON escape that it came from.
        return "".join(lines).encode(errors="backslashreplace")
