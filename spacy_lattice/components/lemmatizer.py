"""The `lattice_lemmatizer` component."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, MorphAnalysis, Token
from spacy.training import Example
from spacy.vocab import Vocab

from ..analysis.lemmas import choose_entry, count_followers, fitting_entries
from ..conversion import sentence_from_doc
from ..files import archive
from ..lexicons.lemma_dictionary import LemmaDictionary
from .lemma_cache import LemmaCache
from .stored import StoredPipe


class LatticeLemmatizer(StoredPipe):
    """Sets `lemma_`, and `Reading` and `Inflection` in `morph`, from a MeCab dictionary."""

    _transient = ("_cache",)

    def __init__(self, nlp: Language, name: str) -> None:
        self.name = name
        self.dictionary = LemmaDictionary.build([])
        self.followers: dict[str, int] = {}
        self._cache: LemmaCache | None = None

    def __call__(self, doc: Doc) -> Doc:
        self.cache_for(doc.vocab).annotate(doc)
        return doc

    def cache_for(self, vocab: Vocab) -> LemmaCache:
        cache = self._cache
        if cache is None or cache.vocab is not vocab:
            cache = self._cache = LemmaCache(vocab, self._analyse)
        return cache

    def _analyse(self, token: Token, next_tag: int | None) -> tuple[int, MorphAnalysis] | None:
        vocab = token.vocab
        entries = fitting_entries(self.dictionary, token.text, token.tag_)
        if not entries:
            return token.orth, MorphAnalysis(vocab, {})
        if len(entries) > 1 and next_tag is None:
            return None
        entry = choose_entry(entries, vocab.strings[next_tag or 0], self.followers)
        # "=", "|" and "," are the syntax of a morphological analysis.
        features = {"Inflection": entry.inflection, "Reading": re.sub("[=|,]", "_", entry.reading)}
        # The cache outlives memory zones, so its strings must too. The dictionary bounds them.
        lemma = vocab.strings.add(entry.lemma, allow_transient=False)  # type: ignore[call-arg]
        return lemma, MorphAnalysis(vocab, {key: value for key, value in features.items() if value})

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
