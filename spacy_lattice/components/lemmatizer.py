"""The `lattice_lemmatizer` component."""

from collections.abc import Callable, Iterable, Sequence
from itertools import repeat
from pathlib import Path
from typing import Any, cast

from spacy.lang.norm_exceptions import BASE_NORMS
from spacy.language import Language
from spacy.tokens import Doc, Token
from spacy.training import Example
from spacy.vocab import Vocab

from ..annotate.forms.chooser import Form
from ..annotate.forms.lemmatizer import Lemmatizer, with_user_forms
from ..conversion import word_tokens
from ..files import archive
from ..lattice.packed import PackedLattice
from .annotations import FormWriter, add_own_lemmas, reading_feature
from .docs import Columns
from .order import is_assigned_later
from .stored import StoredPipe
from .tokenizer import Tokenizer


class LatticeLemmatizer(StoredPipe):
    """Sets `lemma_` and `norm_`. With a dictionary, it also sets `Reading` and `Inflection` in
    `morph`; without one, a word's lemma is its usual spelling."""

    _transient = ("_writer",)

    def __init__(self, nlp: Language, name: str) -> None:
        self.nlp, self.name, self._tokenizer = nlp, name, cast(Any, nlp.tokenizer)
        self.lemmatizer = Lemmatizer.empty(BASE_NORMS)
        self._writer: FormWriter | None = None

    def __call__(self, doc: Doc) -> Doc:
        if self.steps_aside():
            return doc
        tokens, columns = word_tokens(doc), Columns(doc)
        words = [token.text for token in tokens]
        forms = self._prepared().forms(words, [token.tag_ for token in tokens])
        if self._has_user_forms():
            offsets = [(token.idx, token.idx + len(token)) for token in tokens]
            found = self._tokenizer.preprocessor.find_user_words(doc.text)
            forms = with_user_forms(forms, offsets, found)
        if not self.lemmatizer.dictionary.blocks:
            for token, form in zip(tokens, forms, strict=True):
                _fill_in(token, form)
            for token in doc if len(tokens) < len(doc) else ():
                token.lemma = token.lemma or token.orth
            return doc
        if len(tokens) < len(doc):
            by_place = {token.i: form for token, form in zip(tokens, forms, strict=True)}
            forms = [by_place.get(one.i) or Form(one.text, "", "", "") for one in doc]
        self._add_forms(columns, forms)
        columns.write()
        return doc

    def steps_aside(self) -> bool:
        has_dictionary = self.lemmatizer.dictionary.blocks
        return not has_dictionary and is_assigned_later(self.nlp, self, "token.lemma")

    def annotate_paths(
        self, lattices: list[PackedLattice], texts: list[str], tags: tuple[str, ...]
    ) -> Sequence[list[Form] | dict[int, Form] | None]:
        """The short cut for new Docs: what to give `add_to`, or None for a text that needs the
        whole of `__call__`. With no dictionary, only unusually spelled words get a form."""
        if self._has_user_forms() or not isinstance(self._tokenizer, Tokenizer):
            return [None] * len(texts)
        if self.lemmatizer.dictionary.blocks:
            paths = list(map(self._prepared().forms_on_path, lattices, repeat(tags)))
            self._writer_for(self._tokenizer.vocab).intern_all(paths)
            return paths
        may_respell = self._tokenizer.preprocessor.scanner.may_respell
        return [
            self._respelled(lattice, tags) if may_respell(text) else {}
            for lattice, text in zip(lattices, texts, strict=True)
        ]

    def add_to(self, columns: Columns, forms: list[Form] | dict[int, Form]) -> None:
        if isinstance(forms, list):
            self._add_forms(columns, forms)
            return
        for place, form in forms.items():
            _fill_in(columns.doc[place], form)
        add_own_lemmas(columns, forms)

    def _respelled(self, lattice: PackedLattice, tags: tuple[str, ...]) -> dict[int, Form]:
        forms = self._prepared().forms_on_path(lattice, tags)
        return {
            i: forms[i] for i, word in enumerate(lattice.best_words()) if forms[i].lemma != word
        }

    def _has_user_forms(self) -> bool:
        return (
            isinstance(self._tokenizer, Tokenizer) and self._tokenizer.preprocessor.has_user_forms
        )

    def _prepared(self) -> Lemmatizer:
        if isinstance(self._tokenizer, Tokenizer):
            self.lemmatizer.usual_spelling = self._tokenizer.preprocessor.scanner.usual_spelling
        return self.lemmatizer

    def _add_forms(self, columns: Columns, forms: list[Form]) -> None:
        norms = self.lemmatizer.is_trained or self._has_user_forms()
        self._writer_for(columns.doc.vocab).add_to(columns, forms, norms)

    def _writer_for(self, vocab: Vocab) -> FormWriter:
        writer = self._writer
        if writer is None or writer.vocab is not vocab or writer.zone.has_ended():
            writer = self._writer = FormWriter(vocab)
        return writer

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        lexicon: str | list[str] | None = None,
        corpora: list[str] | None = None,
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
        self.lemmatizer = train_lemmatizer(entries, gold, BASE_NORMS)

    def _to_message(self) -> dict[str, Any]:
        return self.lemmatizer.data

    def _load(self, data: bytes, source: str | Path) -> None:
        with archive.opening(data, source) as message:
            self.lemmatizer = Lemmatizer(message)


def _fill_in(token: Token, form: Form) -> None:
    """With no dictionary to go by, what an earlier component has set is likely to be better."""
    token.lemma_ = token.lemma_ or form.lemma
    if token.norm == token.lex.norm and form.norm != BASE_NORMS.get(token.text, token.lower_):
        token.norm_ = form.norm
    if form.reading:
        cast(Any, token).set_morph(
            {**token.morph.to_dict(), "Reading": reading_feature(form.reading)}
        )
