"""Where the commands' texts come from, and how their records are written as they are ready."""

import gc
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import BinaryIO

from ..corpora.texts import TextBatch, read_texts
from ..errors import InputError
from ..native.collector import collector_paused


def standard_stream(name: str) -> BinaryIO:
    """`name` is "input" or "output"."""
    stream = sys.stdin if name == "input" else sys.stdout
    if stream is None:
        raise InputError(f"standard {name} is closed: name a file")
    return stream.buffer


def text_batches(
    files: list[Path] | None, encoding: str | None, text_column: str = "text"
) -> Iterator[TextBatch]:
    paths = files or [Path("-")]
    sources = (standard_stream("input") if str(path) == "-" else path for path in paths)
    return read_texts(sources, encoding, text_column)


def open_output(path: Path | None) -> AbstractContextManager[BinaryIO]:
    if path is None:
        return nullcontext(standard_stream("output"))
    from ..files.atomic import atomic_file

    return atomic_file(path)


def tag_plainly(model: str, files: list[Path], format: str | None) -> None:
    with collector_paused():
        from ..analysis.pipeline import CompiledPipeline
        from .records import RecordWriter

        work = RecordWriter(CompiledPipeline.load(model), format)
        gc.freeze()
        gc.set_threshold(100_000)  # tagging makes many objects, and hardly a cycle
    stream(work, text_batches(files, None), standard_stream("output"), 1)


def stream(
    work: Callable[[TextBatch], Iterable[bytes]],
    batches: Iterable[TextBatch],
    out: BinaryIO,
    threads: int,
) -> None:
    """Each batch is written once it is ready, even while reading waits for the next one."""

    def write(chunks: Iterable[bytes]) -> None:
        out.writelines(chunks)
        out.flush()

    if threads == 1:
        for batch in batches:
            write(work(batch))
        return
    from concurrent.futures import Future, ThreadPoolExecutor

    pending: deque[Future[None]] = deque()
    with ThreadPoolExecutor(threads) as workers, ThreadPoolExecutor(1) as writer:
        for batch in batches:
            result = workers.submit(work, batch)
            pending.append(writer.submit(lambda done: write(done.result()), result))
            if len(pending) > 2 * threads:
                pending.popleft().result()
        for written in pending:
            written.result()
