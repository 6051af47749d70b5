"""Trains and loads a small spaCy parser that reads given words."""

import random
from collections.abc import Sequence
from typing import Any

import spacy
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import fix_random_seed, minibatch
from tqdm import tqdm

from ...sentence import Sentence
from .list_features import Parse, Tree, Words

BATCH_SIZE = 16
DROPOUT = 0.1
RATE = 0.003


def train_parser(sentences: Sequence[Sentence], width: int, epochs: int, seed: int) -> bytes:
    fix_random_seed(seed)
    (nlp, parser), shuffler = _blank(width), random.Random(seed)
    examples = [_example(nlp.vocab, sentence) for sentence in sentences]
    optimizer = nlp.initialize(lambda: examples)
    optimizer.averages, optimizer.learn_rate = {}, RATE
    for _ in tqdm(range(epochs), desc="Training a parser", unit="epoch"):
        shuffler.shuffle(examples)
        for batch in minibatch(examples, BATCH_SIZE):
            nlp.update(batch, sgd=optimizer, drop=DROPOUT)
    with nlp.use_params(optimizer.averages):
        return parser.to_bytes(exclude=["vocab"])


def load_parser(model: bytes, width: int) -> Parse:
    nlp, parser = _blank(width)
    parser.from_bytes(model, exclude=["vocab"])
    _check_shapes(parser, width)

    def parse(words: Words) -> Tree:
        doc = parser(Doc(nlp.vocab, list(words)))
        return [(-1 if token.head.i == token.i else token.head.i, token.dep_) for token in doc]

    return parse


def _blank(width: int) -> tuple[Any, Any]:
    nlp = spacy.blank("xx")
    model = {"hidden_width": width, "tok2vec": {"width": width, "depth": 3, "embed_size": 5000}}
    return nlp, nlp.add_pipe("parser", config={"model": model, "min_action_freq": 1})


def _check_shapes(parser: Any, width: int) -> None:
    """spaCy's kernels trust their arrays, so these must be shaped like a new parser's."""

    def shapes(model: Any) -> list[tuple[int, ...]]:
        return [node.get_param(name).shape for node in model.walk() for name in node.param_names]

    nlp, new = _blank(width)
    example = Example(Doc(nlp.vocab, ["word"]), Doc(nlp.vocab, ["word"]))
    new.initialize(lambda: [example], nlp=nlp, labels=parser.label_data)
    if shapes(parser.model) != shapes(new.model):
        raise ValueError(f"its parser's weights are not those of a parser of width {width}")


def _example(vocab: Any, sentence: Sentence) -> Example:
    heads = [i if word.head is None else word.head for i, word in enumerate(sentence.syntax)]
    deps = ["ROOT" if heads[i] == i else word.dep for i, word in enumerate(sentence.syntax)]
    return Example(Doc(vocab, sentence.forms), Doc(vocab, sentence.forms, heads=heads, deps=deps))
