"""The job on Ray Data: reader tasks cut files into chunks, and a pool of actors tags them."""

import gc
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pyarrow as pa
import ray
import ray.data

from ..analysis.serialized_pipeline import SerializedPipeline
from ..errors import InputError
from ..files.code import run_code
from .inputs import Source, cut_into_chunks
from .json_types import Kinds, infer_kinds
from .object_rows import collect, deal, unwrap, wrap
from .parts import PartWriter, Report
from .plan import Plan
from .rows import parse_rows

UNFINISHED = "_UNFINISHED"
_MIN_CHUNK_BYTES, _MAX_CHUNK_BYTES = 1 << 18, 1 << 24
_TASKS_A_WORKER = 16  # at least, so that no worker is left alone with a long last one


def run_job(
    plan: Plan,
    sources: list[Source],
    serialized: SerializedPipeline,
    workers: int | None,
    code: dict[Path, bytes] | None = None,
) -> Report:
    workers = workers or max(1, int(ray.cluster_resources().get("CPU", 0)))
    total_bytes = sum(source.path.stat().st_size for source in sources if source.path.exists())
    size = min(max(total_bytes // (workers * _TASKS_A_WORKER), _MIN_CHUNK_BYTES), _MAX_CHUNK_BYTES)
    _configure(size)
    files = ray.data.from_arrow(deal(list(enumerate(sources)), workers * _TASKS_A_WORKER))
    # Readers reserve no CPU, since the actors hold them all. Unequal needs also keep Ray from
    # fusing the two steps, which would leave a large file to one actor.
    chunks = files.map_batches(
        _read,
        fn_args=(plan, size),
        batch_size=None,
        batch_format="pyarrow",
        num_cpus=0,
        compute=ray.data.TaskPoolStrategy(size=max(1, workers // 4)),
    )
    report = Report()
    with _claimed(plan.output):
        reports = chunks.map_batches(
            _Worker,
            fn_constructor_args=(ray.put(serialized), code or {}, plan, _find_kinds(chunks, plan)),
            batch_size=None,
            batch_format="pyarrow",
            num_cpus=1,
            compute=ray.data.ActorPoolStrategy(min_size=1, max_size=workers, initial_size=workers),
        )
        for part in collect(reports):
            if isinstance(part, Exception):
                raise part
            report.add(part)
    return report


def _configure(chunk_bytes: int) -> None:
    context = ray.data.DataContext.get_current()
    context.target_max_block_size = chunk_bytes // 2  # a full chunk is a task of its own
    context.enable_progress_bars = False  # they would count chunks, and call them rows
    logging.getLogger("ray.data").setLevel(logging.ERROR)


@contextmanager
def _claimed(output: Path) -> Iterator[None]:
    """The marker keeps other jobs out, and stays if this one fails."""
    output.mkdir(parents=True, exist_ok=True)
    if any(output.iterdir()):
        raise InputError.at(output, None, "something else has written here meanwhile")
    (output / UNFINISHED).touch(exist_ok=False)
    yield
    for draft in output.glob(".part-*.new"):  # of workers that died
        draft.unlink(missing_ok=True)
    (output / UNFINISHED).unlink()


def _require_shared(output: Path) -> None:
    """Or a node would write its parts to a disk of its own, where nobody looks for them."""
    if not (output / UNFINISHED).exists():
        raise InputError.at(output, None, "the output must be on a disk that every node shares")


def _find_kinds(chunks: ray.data.Dataset, plan: Plan) -> Kinds:
    if plan.kind == "text":
        return {"file": {"str"}, "line": {"int"}, plan.columns.text: {"str"}}
    kinds: Kinds = {plan.columns.text: set()}
    if (plan.kind, plan.format) == ("jsonl", "parquet"):
        surveys = chunks.map_batches(
            _survey, fn_args=(plan,), batch_size=None, batch_format="pyarrow", num_cpus=1
        )
        for found in collect(surveys):
            kinds.update({key: seen | kinds.get(key, set()) for key, seen in found.items()})
    return dict(sorted(kinds.items()))


def _read(files: pa.Table, plan: Plan, size: int) -> Iterator[pa.Table]:
    for number, source in unwrap(files):
        for index, chunk in enumerate(cut_into_chunks(source, plan.kind, plan.encoding, size)):
            yield wrap([(f"part-{number:07}-{index:06}", chunk)])


def _survey(chunks: pa.Table, plan: Plan) -> pa.Table:
    rows = (row for _, c in unwrap(chunks) for row in parse_rows(c, plan.kind, plan.columns))
    return wrap([infer_kinds(row.fields for row in rows)])


class _Worker:
    def __init__(self, serialized: Any, code: dict[Path, bytes], plan: Plan, kinds: Kinds) -> None:
        for path, source in code.items():
            run_code(path, source)
        self._writer = PartWriter(ray.get(serialized).open(), plan, kinds)
        gc.freeze()  # or the collector would walk Ray's modules again and again
        gc.set_threshold(100_000)  # the process is ours, and tagging makes hardly a cycle

    def __call__(self, chunks: pa.Table) -> pa.Table:
        try:
            _require_shared(self._writer.plan.output)
            return wrap([self._writer.write(chunk, name) for name, chunk in unwrap(chunks)])
        except (InputError, OSError) as error:  # for the driver to raise, without Ray's traceback
            return wrap([error])
