"""What the writer of any format does, and the options that it may be given."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import IO, Any, NamedTuple

from ..analysis.result import Analysis
from ..corpora.texts import JsonRow

Pieces = Iterable[tuple[int, Analysis]]  # of a very long line, each with its offset


class Options(NamedTuple):
    has_forms: bool = False  # the pipeline has a lemmatizer
    has_reader: bool = False  # it reads in syllables, such as pinyin
    nbest: int | None = None
    nbest_by: str = "tags"
    min_prob: float | None = None  # asks for search terms
    sentences: bool = False
    extras: tuple[str, ...] = ()  # more keys for JSON
    prefix: str = ""  # of the keys that are added to a JSON object
    keywords: Callable[[Analysis], list[tuple[str, float]]] = Analysis.keywords


class Writer(ABC):
    """Threads may share one. `row` is the JSON that the text came from."""

    heading = b""  # comes before the first record

    def __init__(self, options: Options) -> None:
        self.options = options

    @abstractmethod
    def write(self, analysis: Analysis, number: int | str, row: JsonRow | None = None) -> bytes:
        """One whole record, with its final newline."""

    def write_many(
        self, analyses: Sequence[Analysis], numbers: Iterable[int | str], rows: Iterable[Any]
    ) -> bytes:
        return b"".join(map(self.write, analyses, numbers, rows))

    @abstractmethod
    def write_pieces(
        self, pieces: Pieces, text: str, number: int | str, row: JsonRow | None
    ) -> Iterator[bytes]:
        """The same for a text that is analysed in pieces, without holding them all."""


def contents(file: IO[bytes]) -> Iterator[bytes]:
    file.seek(0)
    return iter(partial(file.read, 1 << 20), b"")
