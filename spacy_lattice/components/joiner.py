"""The `lattice_joiner` component."""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, Token
from spacy.training import Example

from ..analysis.directory import JOINER
from ..analysis.result import Analysis
from ..annotate.annotators import Annotator, column
from ..annotate.forms.form import Form
from ..annotate.long_units.joiner import Joiner
from ..conversion import sentence_from_doc, word_tokens
from ..files import archive
from ..lattice.format import Origin
from ..lattice.user_data import JOINED_KEY, is_joined, keep_spans, kept_in
from ..lattice.words import best_path
from ..sentence import Sentence
from .annotating import AnnotatingPipe
from .extensions import register_short_units
from .fast.annotations import FormWriter, TagWriter
from .fast.docs import DocMaker, TokenColumns
from .rebuild import SYNTAX, carry_over, spans_to_keep
from .stage import stored_lattice
from .stored import Stored
from .tokenizer import Tokenizer


class LatticeJoiner(Stored, AnnotatingPipe):
    """Gives a Doc of long units. The lattice keeps the short ones."""

    factory = JOINER

    def __init__(self, nlp: Language, name: str) -> None:
        super().__init__(nlp, name)
        self.joiner: Joiner | None = None
        register_short_units()

    def get_model(self) -> Joiner:
        if self.joiner is None:
            raise ValueError(f"{self.name} is not trained: load a pipeline, or train one")
        return self.joiner

    def prepare(self, analyses: Sequence[Analysis], vocab: Any) -> list[Any]:
        return [True] * len(analyses)

    def add_to(self, columns: TokenColumns, prepared: Any) -> None:
        columns.doc.user_data[JOINED_KEY] = True  # type: ignore[index]

    def __call__(self, doc: Doc, *, disable: Container[str] = ()) -> Doc:
        """Tokens and tags that the user gave or changed stay as they are."""
        self.get_model()
        lattice, tokens = stored_lattice(doc), word_tokens(doc)
        if is_joined(doc) or (lattice and lattice.origin == Origin.GIVEN):
            return doc
        keep_spans(doc, spans_to_keep(doc, SYNTAX))
        if lattice:
            rows = {(t.idx, t.idx + len(t), t.tag_, t.pos_) for t in tokens}
            keep_spans(doc, (row[:2] for row in rows.difference(best_path(None, lattice).rows)))
        analysis = self.analyse(
            doc,
            Annotator("kept", (), lambda: kept_in(doc)),
            Annotator("forms", (), lambda: list(map(_form_of, tokens))),
            Annotator("confidences"),
            Annotator("pronunciations"),
        )
        docs = self._tokenizer.docs if isinstance(self._tokenizer, Tokenizer) else None
        maker = docs if docs and docs.vocab is doc.vocab else DocMaker(doc.vocab)
        columns = TagWriter(doc.vocab).add_to(maker.make(column(analysis, "path")))
        if doc.has_annotation("LEMMA"):
            writer = FormWriter(doc.vocab)
            writer.add_to(columns, writer.find_ids(column(analysis, "forms")))
        long = carry_over(doc, columns.write(), with_tokens=True)
        self.add_to(columns, True)
        return long

    def initialize(
        self, get_examples: Callable[[], Iterable[Example]], *, nlp: Language | None = None
    ) -> None:
        """Learn to join the words that the components before it find into those of the corpus."""
        if self.joiner is None and nlp is not None:
            self.joiner = Joiner.train(self._pairs(get_examples(), nlp))

    def _pairs(
        self, examples: Iterable[Example], nlp: Language
    ) -> Iterator[tuple[Sentence, Sentence]]:
        earlier = nlp.components[: nlp.component_names.index(self.name)]
        for example in examples:
            doc = nlp.make_doc(example.reference.text)
            for _, component in earlier:  # spaCy disables the frozen ones meanwhile
                doc = component(doc)
            yield sentence_from_doc(doc), sentence_from_doc(example.reference)

    def _to_message(self) -> dict[str, Any]:
        return self.joiner.data if self.joiner else {}

    def _load(self, data: bytes, source: str | Path) -> None:
        with archive.opening(data, source) as message:
            self.joiner = Joiner(message) if message else None


def _form_of(token: Token) -> Form:
    morph = token.morph.to_dict()
    return Form(token.lemma_, morph.get("Reading", ""), token.norm_, morph.get("Inflection", ""))
