"""What the tokenizer sets up when training begins, for the later stages to carry on with."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from spacy.training import Example
from thinc.api import Model

from ..analysis.frontend import Frontend
from ..analysis.stored import read_base
from ..conversion import sentence_from_doc
from ..corpora.docbin import with_known_spaces
from ..errors import InputError
from ..learners.weights import Weights
from ..lexicons.dictionary import read_dictionary
from ..sentence import UPOS
from ..training.corpus import TrainingSet
from ..training.method import Method
from ..training.survey import extend_inventory, read_variants, survey, with_pos


@dataclass
class Session:
    corpus: TrainingSet
    texts: list[str]  # of the examples, as spaCy's loop will hand them over again
    base: dict[str, Weights] | None  # the stages of the pipeline being fine-tuned, by kind

    def base_weights(self, method: Method) -> Weights | None:
        if self.base is not None and method.kind not in self.base:
            raise InputError(f"the base pipeline has no {method.kind} to fine-tune")
        return self.base[method.kind] if self.base else None


def start_session(
    examples: Iterable[Example],
    frontend: Frontend,
    lexicon: str | list[str] | None,
    costs: bool,
    variants: str | None,
    tag_map: dict[str, str] | None,
    folds: int,
    base: str | None,
    seed: int,
) -> Session:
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
        inventory = survey(sentences, dictionary, read_variants(variants) if variants else {})
        stages = None
    else:
        earlier, stages = read_base(base)
        inventory = extend_inventory(earlier.inventory, sentences)
        frontend.user = earlier.user
    scanner = frontend.bare_scanner(inventory)
    return Session(TrainingSet(sentences, inventory, scanner, folds, seed), texts, stages)


def method_of(model: Model, role: type, user: str) -> Any:
    method = model.attrs.get("method")
    if not isinstance(method, role):
        raise ValueError(f"{user} needs the architecture of a {role.__name__}, not {model.name!r}")
    return method
