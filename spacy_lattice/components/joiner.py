"""The `lattice_joiner` component."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, cast

from spacy.language import Language
from spacy.tokens import Doc, Token
from spacy.training import Example

from ..annotate.forms.chooser import Form
from ..annotate.long_units.joiner import Joiner, LongUnit
from ..conversion import sentence_from_doc, sentence_to_doc, word_tokens
from ..files import archive
from ..sentence import Sentence, Word
from .annotations import reading_feature
from .extensions import JOINED_KEY, KEPT_KEY, register_short_units
from .rebuild import SYNTAX, carry_over, spans_to_keep
from .stored import StoredPipe
from .tokenizer import Tokenizer


class LatticeJoiner(StoredPipe):
    """Makes a new Doc of long units. The lattice keeps the short ones."""

    def __init__(self, nlp: Language, name: str) -> None:
        self.name, self._tokenizer = name, nlp.tokenizer
        self.joiner: Joiner | None = None
        register_short_units()

    def __call__(self, doc: Doc) -> Doc:
        if self.joiner is None:
            raise ValueError(f"{self.name} is not trained: load a pipeline, or train one")
        if JOINED_KEY in doc.user_data:
            return doc
        text, tokens, kept = doc.text, word_tokens(doc), spans_to_keep(doc, SYNTAX)
        if isinstance(self._tokenizer, Tokenizer):
            kept += self._tokenizer.preprocessor.user_spans(text)
        kept += [(start, end) for start, end in cast(Any, doc.user_data).pop(KEPT_KEY, ())]
        offsets = [(token.idx, token.idx + len(token)) for token in tokens]
        tags, pos = [token.tag_ for token in tokens], [token.pos_ for token in tokens]
        units = self.joiner.join(text, offsets, tags, pos, kept)
        long = sentence_to_doc(Sentence(text, tuple(Word(*unit[:4]) for unit in units)), doc.vocab)
        carry_over(doc, long, with_tokens=True)
        if doc.has_annotation("LEMMA"):
            _join_forms(tokens, units, word_tokens(long))
        long.user_data[JOINED_KEY] = True  # type: ignore[index]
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


def _join_forms(short: list[Token], units: list[LongUnit], long: list[Token]) -> None:
    for unit, token in zip(units, long, strict=True):
        if len(parts := short[unit.parts]) > 1:
            words, forms = [part.text for part in parts], list(map(_form_of, parts))
            form = unit._replace(parts=slice(None)).form(words, forms)
            token.lemma_, token.norm_ = form.lemma, form.norm
            features = {"Inflection": form.inflection, "Reading": reading_feature(form.reading)}
            cast(Any, token).set_morph({key: value for key, value in features.items() if value})


def _form_of(token: Token) -> Form:
    morph = token.morph.to_dict()
    return Form(token.lemma_, morph.get("Reading", ""), token.norm_, morph.get("Inflection", ""))
