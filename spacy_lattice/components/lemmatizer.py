"""The `lattice_lemmatizer` component."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, MorphAnalysis, Token
from spacy.training import Example
from spacy.vocab import Vocab

from ..analysis.lemmas import choose_sense, count_followers, fitting_senses
from ..conversion import sentence_from_doc
from ..files import archive
from ..lexicons.senses import Senses
from .batches import Batched
from .lemma_cache import LemmaCache
from .stored import Stored


class LatticeLemmatizer(Stored, Batched):
    """Sets `lemma_`, and `Reading` and `Inflection` in `morph`, from a MeCab dictionary."""

    _max_batch = 16  # it has no weights to keep in the cache

    def __init__(self, nlp: Language, name: str) -> None:
        self.name = name
        self.senses = Senses.build([])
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
        senses = fitting_senses(self.senses, token.text, token.tag_)
        if not senses:
            return token.orth, MorphAnalysis(vocab, {})
        if len(senses) > 1 and next_tag is None:
            return None
        sense = choose_sense(senses, vocab.strings[next_tag or 0], self.followers)
        # "=", "|" and "," are the syntax of a morphological analysis.
        features = {"Inflection": sense.inflection, "Reading": re.sub("[=|,]", "_", sense.reading)}
        # The cache outlives memory zones, so its strings must too. The dictionary bounds them.
        lemma = vocab.strings.add(sense.lemma, allow_transient=False)  # type: ignore[call-arg]
        return lemma, MorphAnalysis(vocab, {key: value for key, value in features.items() if value})

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        lexicon: str | None = None,
    ) -> None:
        from ..lexicons.readers import read_entries

        if lexicon is None and not self.senses.blocks:
            raise ValueError(
                f"{self.name} needs a MeCab dictionary as its `lexicon` in [initialize]"
            )
        if lexicon is not None:
            self.senses = Senses.build(read_entries(lexicon))
        sentences = (sentence_from_doc(example.reference) for example in get_examples())
        self.followers, self._cache = count_followers(sentences, self.senses), None

    def _to_message(self) -> dict[str, Any]:
        return {"senses": self.senses.data, "followers": list(self.followers.items())}

    def _load(self, data: bytes, source: str | Path) -> None:
        with archive.opening(data, source) as message:
            followers = {str(pair): int(count) for pair, count in message["followers"]}
            self.senses, self.followers, self._cache = Senses(message["senses"]), followers, None

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_cache": None}
