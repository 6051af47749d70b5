"""The `lattice_names` component."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.training import Example

from ..analysis.directory import NAMES
from ..analysis.result import Analysis
from ..annotate.annotators import column
from ..annotate.names.typer import FEATURE, NameTyper
from ..errors import InputError
from ..files import archive
from .annotating import AnnotatingPipe
from .fast.annotations import FeatureWriter
from .fast.docs import TokenColumns
from .stored import Stored


class LatticeNames(Stored, AnnotatingPipe):
    """Adds `NameType` to the `morph` of people, places and organisations."""

    factory, _transient = NAMES, ("_writer",)

    def __init__(self, nlp: Language, name: str) -> None:
        super().__init__(nlp, name)
        self.typer = NameTyper({})
        self._writer: FeatureWriter | None = None

    def get_model(self) -> NameTyper:
        return self.typer

    def prepare(self, analyses: Sequence[Analysis], vocab: Any) -> list[Any]:
        return [column(analysis, "name_types") for analysis in analyses]

    def add_to(self, columns: TokenColumns, prepared: Any) -> None:
        if any(prepared):
            writer, vocab = self._writer, columns.doc.vocab
            if writer is None or not writer.zone.holds_for(vocab):
                writer = self._writer = FeatureWriter(vocab, FEATURE)
            writer.add_to(columns, prepared)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        corpus: str | None = None,
    ) -> None:
        """Learn from a CoNLL-U corpus. Without one, it goes by tags and user words alone."""
        from ..corpora.reading import read_corpus

        if corpus is not None:
            sentences = list(read_corpus(corpus))
            try:
                self.typer = NameTyper.train(sentences)
            except ValueError as error:
                raise InputError.at(corpus, None, str(error)) from None

    def _to_message(self) -> dict[str, Any]:
        return self.typer.data

    def _load(self, data: bytes, source: str | Path) -> None:
        with archive.opening(data, source) as message:
            self.typer = NameTyper(message)
