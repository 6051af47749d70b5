"""The `lattice_lemmatizer` component."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, MorphAnalysis, Token
from spacy.training import Example
from spacy.vocab import Vocab

from ..analysis.lemmas import choose_entry, count_followers, fitting_entries, user_forms
from ..conversion import sentence_from_doc
from ..files import archive
from ..lexicons.lemma_dictionary import LemmaDictionary
from .lemma_cache import LemmaCache
from .stored import StoredPipe
from .zones import ZoneWatch


class LatticeLemmatizer(StoredPipe):
    """Sets `lemma_`, and `Reading` and `Inflection` in `morph`, from a MeCab dictionary."""

    _transient = ("_cache",)

    def __init__(self, nlp: Language, name: str) -> None:
        self.name = name
        self.dictionary = LemmaDictionary.build([])
        self.followers: dict[str, int] = {}
        self._tokenizer, self._zone = nlp.tokenizer, ZoneWatch(nlp.vocab)
        self._cache: LemmaCache | None = None

    def __call__(self, doc: Doc) -> Doc:
        self.cache_for(doc.vocab).annotate(doc)
        self.set_user_forms(doc)
        return doc

    def set_user_forms(self, doc: Doc) -> None:
        """The lemmas, readings and norms of user words outrank the dictionary's."""
        preprocessor = getattr(self._tokenizer, "preprocessor", None)
        if preprocessor is None or not preprocessor.has_user_forms:
            return
        offsets = [(token.idx, token.idx + len(token)) for token in doc]
        for i, word in user_forms(preprocessor, doc.text, offsets).items():
            token = doc[i]
            token.lemma_, token.norm_ = word.lemma or token.lemma_, word.norm or token.norm_
            if word.reading:
                token.morph = _morph(doc.vocab, token.morph.to_dict(), word.reading)

    def cache_for(self, vocab: Vocab) -> LemmaCache:
        cache = self._cache
        if cache is None or cache.vocab is not vocab or self._zone.has_ended():
            self._zone = ZoneWatch(vocab)
            cache = self._cache = LemmaCache(vocab, self._analyse)
        return cache

    def _analyse(self, token: Token, next_tag: int | None) -> tuple[int, MorphAnalysis] | None:
        vocab = token.vocab
        self._zone.note_new_ids()
        entries = fitting_entries(self.dictionary, token.text, token.tag_)
        if not entries:
            return token.orth, MorphAnalysis(vocab, {})
        if len(entries) > 1 and next_tag is None:
            return None
        entry = choose_entry(entries, vocab.strings[next_tag or 0], self.followers)
        lemma = vocab.strings.add(entry.lemma)
        return lemma, _morph(vocab, {"Inflection": entry.inflection}, entry.reading)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        lexicon: str | None = None,
    ) -> None:
        from ..lexicons.readers import read_entries

        if lexicon is None and not self.dictionary.blocks:
            raise ValueError(
                f"{self.name} needs a MeCab dictionary as its `lexicon` in [initialize]"
            )
        if lexicon is None and self.followers:
            return  # it was copied from a trained pipeline
        if lexicon is not None:
            self.dictionary = LemmaDictionary.build(read_entries(lexicon))
        sentences = (sentence_from_doc(example.reference) for example in get_examples())
        self.followers, self._cache = count_followers(sentences, self.dictionary), None

    def _to_message(self) -> dict[str, Any]:
        return {"senses": self.dictionary.data, "followers": list(self.followers.items())}

    def _load(self, data: bytes, source: str | Path) -> None:
        with archive.opening(data, source) as message:
            followers = {str(pair): int(count) for pair, count in message["followers"]}
            self.dictionary, self.followers, self._cache = (
                LemmaDictionary(message["senses"]),
                followers,
                None,
            )


def _morph(vocab: Vocab, features: dict[str, str], reading: str) -> MorphAnalysis:
    # "=", "|" and "," are the syntax of a morphological analysis.
    features = {**features, "Reading": re.sub("[=|,]", "_", reading)}
    return MorphAnalysis(vocab, {key: value for key, value in features.items() if value})
