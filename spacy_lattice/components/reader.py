"""The `lattice_reader` component."""

from collections.abc import Container
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ..analysis.directory import READER
from ..annotate.annotators import column
from ..annotate.readings.reader import Reader
from ..annotate.readings.trainer import train_reader
from ..conversion import word_tokens
from ..files import archive
from .annotating import AnnotatingPipe
from .stored import Stored

_SEPARATORS = str.maketrans("|=,", "｜＝，")  # of `morph`, which a reading's signs must not be


class LatticeReader(Stored, AnnotatingPipe):
    """Adds pinyin or the like to `morph`, as `Reading`. Few callers want it, so pipelines come with
    it disabled, and its model is opened on first use. An Analysis reads with it all the same."""

    factory, _transient = READER, ("_reader",)

    def __init__(self, nlp: Language, name: str) -> None:
        super().__init__(nlp, name)
        self._data, self._source = archive.to_bytes(train_reader([], {})), name
        self._reader: Reader | None = None

    def get_model(self) -> Reader:
        if self._reader is None:
            with archive.opening(self._data, self._source) as message:
                self._reader = Reader(message)
        return self._reader

    def __call__(self, doc: Doc, *, disable: Container[str] = ()) -> Doc:
        readings = column(self.analyse(doc), "readings")
        for token, reading in zip(word_tokens(doc), readings, strict=True):
            if reading:
                morph = token.morph.to_dict() | {"Reading": reading.translate(_SEPARATORS)}
                token.set_morph(morph)  # type: ignore[attr-defined]
        return doc

    def _to_message(self) -> dict[str, Any]:
        with archive.opening(self._data, self._source, arrays="packed") as message:
            return message

    def _load(self, data: bytes, source: str | Path) -> None:
        with archive.opening(data, source, arrays="packed"):
            self._data, self._source, self._reader = data, str(source), None
