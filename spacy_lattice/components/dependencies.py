"""spaCy's own parser, as the source of a reranker's dependency features."""

import random
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import spacy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import fix_random_seed, minibatch
from tqdm import tqdm

from ..corpora.reading import read_corpus
from ..errors import InputError
from ..features.list_features import DependencyParser, Parse, Tree, Words
from ..lattice.searches import check_size
from ..sentence import Sentence
from ..training.corpus import split_into_folds

BATCH_SIZE = 16
DROPOUT = 0.1
RATE = 0.003


@dataclass
class SpacyParser(DependencyParser):
    """Learns from `treebank`, and once more for each of `folds`. With none, it is switched off."""

    treebank: str | None = None
    epochs: int = 5
    folds: int = 2
    width: int = 64

    def __post_init__(self) -> None:
        for name in ("epochs", "folds", "width"):
            check_size(name, getattr(self, name))

    @property
    def enabled(self) -> bool:
        return bool(self.treebank)

    def train(self, seed: int) -> tuple[bytes, dict[Words, Tree]]:
        assert self.treebank
        sentences = [s for s in read_corpus(self.treebank) if any(word.dep for word in s.syntax)]
        if not sentences:
            raise InputError.at(self.treebank, None, "the treebank has no dependency trees")
        held_out: dict[Words, Tree] = {}
        folds = split_into_folds(sentences, self.folds)
        for fold in (set(fold.tolist()) for fold in folds if len(folds) > 1):
            nlp = self._fit([s for i, s in enumerate(sentences) if i not in fold], seed)
            texts = [tuple(sentences[i].forms) for i in sorted(fold)]
            docs = nlp.pipe(Doc(nlp.vocab, list(words)) for words in texts)
            held_out.update(zip(texts, map(_tree, docs), strict=True))
        return _parser(self._fit(sentences, seed)).to_bytes(exclude=["vocab"]), held_out

    def load(self, model: bytes) -> Parse:
        nlp = self._blank()
        parser = _parser(nlp).from_bytes(model, exclude=["vocab"])
        return lambda words: _tree(parser(Doc(nlp.vocab, list(words))))

    def _blank(self) -> Language:
        nlp = spacy.blank("xx")
        model = {
            "hidden_width": self.width,
            "tok2vec": {"width": self.width, "depth": 3, "embed_size": 5000},
        }
        nlp.add_pipe("parser", config={"model": model, "min_action_freq": 1})
        return nlp

    def _fit(self, sentences: Sequence[Sentence], seed: int) -> Language:
        fix_random_seed(seed)
        nlp, shuffler = self._blank(), random.Random(seed)
        examples = [_example(nlp, sentence) for sentence in sentences]
        optimizer = nlp.initialize(lambda: examples)
        optimizer.averages = {}
        optimizer.learn_rate = RATE
        for _ in tqdm(range(self.epochs), desc="Training a parser", unit="epoch"):
            shuffler.shuffle(examples)
            for batch in minibatch(examples, BATCH_SIZE):
                nlp.update(batch, sgd=optimizer, drop=DROPOUT)
        with nlp.use_params(optimizer.averages):
            averaged = _parser(nlp).to_bytes(exclude=["vocab"])
        _parser(nlp).from_bytes(averaged, exclude=["vocab"])
        return nlp


def _parser(nlp: Language) -> Any:
    return nlp.get_pipe("parser")


def _example(nlp: Language, sentence: Sentence) -> Example:
    heads = [i if word.head is None else word.head for i, word in enumerate(sentence.syntax)]
    deps = ["ROOT" if heads[i] == i else word.dep for i, word in enumerate(sentence.syntax)]
    return Example(
        Doc(nlp.vocab, sentence.forms), Doc(nlp.vocab, sentence.forms, heads=heads, deps=deps)
    )


def _tree(doc: Doc) -> Tree:
    return [(-1 if token.head.i == token.i else token.head.i, token.dep_) for token in doc]
