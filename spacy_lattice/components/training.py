"""Sets up a training run from spaCy's examples and the settings of [initialize.tokenizer]."""

from collections.abc import Iterable
from functools import partial

from spacy.language import Language
from spacy.training import Example
from spacy.util import dot_to_object, registry

from ..analysis.pipeline import CompiledPipeline
from ..analysis.preprocessor import Preprocessor
from ..conversion import sentence_from_doc
from ..corpora.docbin import with_known_spaces
from ..errors import InputError
from ..lexicons.dictionary import read_dictionary
from ..sentence import Sentence
from ..training.collect_resources import (
    collect_resources,
    extend_resources,
    read_variants,
    with_pos,
)
from ..training.run import TrainingRun
from ..upos import UPOS


def start_run(
    examples: Iterable[Example],
    preprocessor: Preprocessor,
    lexicon: str | list[str] | None,
    costs: bool,
    variants: str | None,
    tag_map: dict[str, str] | None,
    folds: int,
    base: str | None,
    nlp: Language,
) -> TrainingRun:
    if folds < 1:
        raise InputError(f"folds must be at least 1, not {folds}")
    if unknown := set((tag_map or {}).values()) - set(UPOS):
        raise InputError(f"tag_map has values that are not universal parts of speech: {unknown}")
    if base is not None and (lexicon or variants):
        raise InputError("a fine-tuned pipeline keeps its base's lexicon and variants: give none")
    sentences, texts = [], []
    for example in examples:
        doc = with_known_spaces(example.reference)
        sentence = sentence_from_doc(doc)
        sentences.append(sentence)
        texts.append(sentence.text if doc is example.reference else example.reference.text)
    if not any(sentence.text.strip() for sentence in sentences):
        raise InputError("the training corpus has no words")
    labels = {(word.tag, word.pos) for sentence in sentences for word in sentence.words}
    if tag_map is None and all(tag in {*UPOS, ""} and not pos for tag, pos in labels):
        tag_map = {tag: tag for tag, _ in labels}  # the tags are universal parts of speech
    if tag_map:
        sentences = [with_pos(sentence, tag_map) for sentence in sentences]
    if base is None:
        sources = [lexicon] if isinstance(lexicon, str) else lexicon or []
        dictionary = read_dictionary(list(filter(None, sources)), costs=costs)
        resources = collect_resources(
            sentences, dictionary, read_variants(variants) if variants else {}
        )
        stages = None
    else:
        earlier = CompiledPipeline.load(base, {"nlp.disabled": []}, keep_weights=True)
        stages = {config.kind: weights for config, weights in earlier.trained.values() if weights}
        resources = extend_resources(earlier.resources, sentences)
        preprocessor.user = earlier.preprocessor.user
    scanner = preprocessor.without_user_words(resources).scanner
    training = nlp.config.interpolate()["training"]
    return TrainingRun(
        sentences,
        resources,
        scanner,
        folds,
        training["seed"] or 0,
        base=stages,
        texts=texts,
        read_dev=partial(_read_dev, nlp),
        make_optimizer=lambda: registry.resolve({"it": training["optimizer"]})["it"],
        dropout=training["dropout"],
    )


def _read_dev(nlp: Language) -> list[Sentence]:
    """spaCy gives a component only the training examples, so the config's reader is asked."""
    config = nlp.config.interpolate()
    block = dot_to_object(config, config["training"]["dev_corpus"])
    if not block.get("path", True):
        return []
    examples = registry.resolve({"dev": block})["dev"](nlp)
    return [sentence_from_doc(with_known_spaces(example.reference)) for example in examples]
