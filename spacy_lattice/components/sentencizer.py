"""The `lattice_sentencizer` component."""

from collections.abc import Container, Sequence
from typing import Any

from spacy.tokens import Doc

from ..analysis.directory import SENTENCIZER
from ..analysis.result import Analysis
from ..annotate.annotators import column
from .annotating import AnnotatingPipe
from .fast.annotations import add_sentence_starts
from .fast.docs import TokenColumns


class LatticeSentencizer(AnnotatingPipe):
    """Divides text into sentences, by its punctuation.

    It keeps what earlier components have decided, and leaves the whole task to a later component
    that sets sentence boundaries, such as a parser.
    """

    factory = SENTENCIZER

    def __call__(self, doc: Doc, *, disable: Container[str] = ()) -> Doc:
        return doc if doc.has_annotation("DEP") else super().__call__(doc, disable=disable)

    def steps_aside(self, disable: Container[str]) -> bool:
        return self.is_assigned_later("token.is_sent_start", disable)

    def prepare(self, analyses: Sequence[Analysis], vocab: Any) -> list[Any]:
        return [column(analysis, "sentences") for analysis in analyses]

    def add_to(self, columns: TokenColumns, prepared: Any) -> None:
        add_sentence_starts(columns, prepared)
