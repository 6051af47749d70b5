"""The `lattice_senter` component."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..analysis.directory import SENTER
from ..annotate.senter import Senter
from ..conversion import sentence_from_doc
from ..files import archive
from .sentencizer import LatticeSentencizer
from .stored import Stored


class LatticeSenter(Stored, LatticeSentencizer):
    """Divides text into sentences as `lattice_sentencizer` does, and also at the spaces that a
    trained model picks, as Thai needs."""

    factory = SENTER

    def __init__(self, nlp: Language, name: str) -> None:
        super().__init__(nlp, name)
        self.senter: Senter | None = None

    def get_model(self) -> Senter:
        if self.senter is None:
            raise ValueError(f"{self.name} is not trained: load a pipeline, or train one")
        return self.senter

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        corpora: list[str] | None = None,
    ) -> None:
        """Learn where sentences begin. See docs/configuration.md."""
        from ..corpora.reading import read_corpus

        if corpora:
            self.senter = Senter.train(one for path in corpora for one in read_corpus(path))
        elif self.senter is None:
            docs = (part for example in get_examples() for part in _sentences(example.reference))
            self.senter = Senter.train(map(sentence_from_doc, docs))

    def _to_message(self) -> dict[str, Any]:
        return self.senter.data if self.senter else {}

    def _load(self, data: bytes, source: str | Path) -> None:
        with archive.opening(data, source) as message:
            self.senter = Senter(message) if message else None


def _sentences(doc: Doc) -> list[Doc]:
    """A Doc that is one sentence is not copied, which would lose what marks it as partial."""
    spans = list(doc.sents) if doc.has_annotation("SENT_START") else []
    return [span.as_doc() for span in spans] if len(spans) > 1 else [doc]
