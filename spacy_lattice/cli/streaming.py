"""Where the commands' texts come from, and how their records are written as they are ready."""

import gc
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import BinaryIO

from ..corpora.texts import TextBatch, read_texts
from ..errors import InputError
from ..files.outputs import refuse_overwriting


def standard_stream(name: str) -> BinaryIO:
    """`name` is "input" or "output"."""
    stream = sys.stdin if name == "input" else sys.stdout
    if stream is None:
        raise InputError(f"standard {name} is closed: name a file")
    return stream.buffer


def text_batches(
    files: list[Path] | None,
    encoding: str | None,
    text_column: str = "text",
    by_paragraph: bool = False,
) -> Iterator[TextBatch]:
    paths = files or [Path("-")]
    sources = (_unbuffered_input() if str(path) == "-" else path for path in paths)
    return read_texts(sources, encoding, text_column, by_paragraph)


def _unbuffered_input() -> BinaryIO:
    """Python cannot exit while a thread that waits for input holds the lock of its buffer."""
    stream = standard_stream("input")
    return getattr(stream, "raw", stream)


def open_output(path: Path | None) -> AbstractContextManager[BinaryIO]:
    if path is None:
        return nullcontext(standard_stream("output"))
    from ..files.atomic import atomic_file

    return atomic_file(path)


def tag_plainly(model: str, files: list[Path], format: str | None, tags: bool) -> None:
    from ..analysis.pipeline import CompiledPipeline
    from ..output.records import RecordWriter

    refuse_overwriting(None, files or ["-"])
    work = RecordWriter(CompiledPipeline.load(model, tags=tags), format)
    stream(work, text_batches(files, None), standard_stream("output"), 1)


def stream(
    work: Callable[[TextBatch], Iterable[bytes]],
    batches: Iterable[TextBatch],
    out: BinaryIO,
    threads: int,
) -> None:
    """Each batch is written once it is ready, even while reading waits for the next one."""
    from ..analysis.threads import map_in_order

    gc.freeze()  # or the collector would walk the dictionaries again and again
    for chunks in map_in_order(work, batches, threads, slow=True):
        out.writelines(chunks)
        out.flush()
