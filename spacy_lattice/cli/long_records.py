"""Writes the one record of a line that is analysed in pieces."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack
from functools import partial
from tempfile import TemporaryFile
from typing import IO, Any

from ..analysis.result import Analysis, written_forms
from ..corpora import conllu_writing, jsonl

Pieces = Iterable[tuple[int, Analysis]]


def join_plain(
    pieces: Pieces, write: Callable[[Analysis], str], ending: str, separator: str
) -> Iterator[bytes]:
    before = ""
    for _, analysis in pieces:
        if words := write(analysis).removesuffix(ending):
            yield (before + words).encode()
            before = separator
    yield ending.encode()


def join_conllu(pieces: Pieces, length: int, sent_id: str) -> Iterator[bytes]:
    """The rows wait in a file, since the text comes before them."""
    n_words, texts = 0, []
    with TemporaryFile() as rows:
        for start, analysis in pieces:
            ends = start + len(analysis.text) == length
            text, lines = conllu_writing.write_rows(
                analysis, n_words + 1, ends, written_forms(analysis)
            )
            rows.write(lines.encode())
            texts.append(text)
            n_words += len(analysis.offsets)
        if n_words:
            yield f"# sent_id = {sent_id}\n# text = {''.join(texts).rstrip()}\n".encode()
            yield from _contents(rows)
            yield b"\n"


def join_json(
    pieces: Pieces, opening: str, describe: Callable[[Analysis, int], dict[str, Any]]
) -> Iterator[bytes]:
    """`describe` gives a piece's lists. Each waits in a file until all the pieces are done."""
    with ExitStack() as stack:
        files: dict[str, IO[bytes]] = {}
        for start, analysis in pieces:
            for key, values in describe(analysis, start).items():
                file = files[key] = files.get(key) or stack.enter_context(TemporaryFile())
                if values:
                    file.write(b", " * bool(file.tell()) + jsonl.dump(values)[1:-1].encode())
        yield opening.encode()
        for key, file in files.items():
            yield f", {jsonl.dump(key)}: [".encode()
            yield from _contents(file)
            yield b"]"
        yield b"}\n"


def _contents(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    return iter(partial(file.read, 1 << 20), b"")
