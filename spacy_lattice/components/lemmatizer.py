"""The `lattice_lemmatizer` component."""

from collections.abc import Callable, Container, Iterable, Sequence
from pathlib import Path
from typing import Any

from spacy.lang.norm_exceptions import BASE_NORMS
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..analysis.directory import LEMMATIZER
from ..analysis.result import Analysis
from ..annotate.annotators import column
from ..annotate.forms.lemmatizer import Lemmatizer
from ..files import archive
from ..lattice.user_data import is_joined
from .annotating import AnnotatingPipe
from .fast.annotations import FormWriter
from .fast.docs import TokenColumns
from .stored import Stored


class LatticeLemmatizer(Stored, AnnotatingPipe):
    """Sets `lemma_` and `norm_`. With a dictionary, it also sets `Reading` and `Inflection` in
    `morph`; without one, a word's lemma is its usual spelling."""

    factory, _transient = LEMMATIZER, ("_writer",)

    def __init__(self, nlp: Language, name: str) -> None:
        super().__init__(nlp, name)
        self.lemmatizer = Lemmatizer.empty(BASE_NORMS)
        self._writer: FormWriter | None = None

    def get_model(self) -> Lemmatizer:
        return self.lemmatizer

    def __call__(self, doc: Doc, *, disable: Container[str] = ()) -> Doc:
        """The dictionary has short units, so the forms of long ones come from the joiner."""
        is_done = is_joined(doc) and doc.has_annotation("LEMMA")
        return doc if is_done else super().__call__(doc, disable=disable)

    def steps_aside(self, disable: Container[str]) -> bool:
        return not self.lemmatizer.has_dictionary and self.is_assigned_later("token.lemma", disable)

    def prepare(self, analyses: Sequence[Analysis], vocab: Any) -> list[Any]:
        writer, fills_in = self._writer, not self.lemmatizer.has_dictionary
        if writer is None or not writer.zone.holds_for(vocab) or writer.fills_in != fills_in:
            writer = self._writer = FormWriter(vocab, fills_in)
        forms = [column(analysis, "forms") for analysis in analyses]
        return [(writer, ids) for ids in map(writer.find_ids, forms)]

    def add_to(self, columns: TokenColumns, prepared: Any) -> None:
        writer, ids = prepared
        writer.add_to(columns, ids)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        lexicon: str | list[str] | None = None,
        corpora: list[str] | None = None,
        compounds: str | None = None,
    ) -> None:
        """Build the dictionary, and learn to choose its entries. See docs/configuration.md."""
        from ..annotate.forms.trainer import train_lemmatizer
        from ..corpora.gold_forms import forms_in_doc, read_forms
        from ..lexicons.readers import read_entries

        if lexicon is None:
            return  # it needs no dictionary, or was copied from a trained pipeline
        names = [lexicon] if isinstance(lexicon, str) else lexicon
        entries = (entry for name in names for entry in read_entries(name))
        gold = [list(read_forms(path)) for path in corpora or ()]
        gold = gold or [[forms_in_doc(example.reference) for example in get_examples()]]
        by_heart = list(read_forms(compounds)) if compounds else []
        self.lemmatizer = train_lemmatizer(entries, gold, BASE_NORMS, by_heart)

    def _to_message(self) -> dict[str, Any]:
        return self.lemmatizer.data

    def _load(self, data: bytes, source: str | Path) -> None:
        with archive.opening(data, source) as message:
            self.lemmatizer = Lemmatizer(message)
