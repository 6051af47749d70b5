"""Registers the pipeline components, and the callback that adds the sentencizer."""

from collections.abc import Callable

from spacy.language import Language
from spacy.util import registry
from thinc.api import Model

from . import extensions  # noqa: F401

SENTENCE_LANGUAGES = ("zh", "ja", "yue", "lzh", "bo", "km", "my", "lo")


@Language.factory(
    "lattice_tagger",
    assigns=["token.tag", "token.pos"],
    default_config={"model": {"@architectures": "spacy_lattice.WordClassifier.v1"}},
    default_score_weights={"joint_f": 1.0, "seg_f": 0.0},
)
def make_tagger(nlp: Language, name: str, model: Model) -> Callable:
    """Make the component that tags a lattice's words. `model` is a tagger's architecture."""
    from .tagger import LatticeTagger

    return LatticeTagger(nlp, name, model)


@Language.factory(
    "lattice_reranker",
    assigns=["token.tag", "token.pos"],
    retokenizes=True,
    default_config={"model": {"@architectures": "spacy_lattice.FirstOrderReranker.v1"}},
    default_score_weights={"joint_f": 1.0, "seg_f": 0.0},
)
def make_reranker(nlp: Language, name: str, model: Model) -> Callable:
    """Make the component that picks the best path. `model` is a reranker's architecture."""
    from .reranker import LatticeReranker

    return LatticeReranker(nlp, name, model)


@Language.factory("lattice_lemmatizer", assigns=["token.lemma", "token.norm", "token.morph"])
def make_lemmatizer(nlp: Language, name: str) -> Callable:
    """Make the component that sets lemmas and norms, and readings if it has a MeCab dictionary."""
    from .lemmatizer import LatticeLemmatizer

    return LatticeLemmatizer(nlp, name)


@Language.factory("lattice_names", assigns=["token.morph"])
def make_names(nlp: Language, name: str) -> Callable:
    """Make the component that tells people, places and organisations apart."""
    from .names import LatticeNames

    return LatticeNames(nlp, name)


@Language.factory("lattice_sentencizer", assigns=["token.is_sent_start", "doc.sents"])
def make_sentencizer(nlp: Language, name: str) -> Callable:
    """Make the component that divides Chinese or Japanese text into sentences."""
    from .sentencizer import LatticeSentencizer

    return LatticeSentencizer(nlp, name)


@Language.factory("lattice_senter", assigns=["token.is_sent_start", "doc.sents"])
def make_senter(nlp: Language, name: str) -> Callable:
    """Make the component that learns which spaces end a sentence, as in Thai."""
    from .senter import LatticeSenter

    return LatticeSenter(nlp, name)


@Language.factory("lattice_reader", assigns=["token.morph"])
def make_reader(nlp: Language, name: str) -> Callable:
    """Make the component that holds a model of pinyin, and if enabled sets `Reading` in `morph`."""
    from .reader import LatticeReader

    return LatticeReader(nlp, name)


@Language.factory("lattice_joiner", assigns=["token.tag", "token.pos"], retokenizes=True)
def make_joiner(nlp: Language, name: str) -> Callable:
    """Make the component that joins Japanese short units into long ones."""
    from .joiner import LatticeJoiner

    return LatticeJoiner(nlp, name)


@registry.callbacks("spacy_lattice.AddSentencizer.v1")
def create_add_sentencizer() -> Callable[[Language], Language]:
    """Return the callback that gives a pipeline `lattice_sentencizer`, if its language marks
    sentences and none of its components sets them."""
    return _add_sentencizer


def _add_sentencizer(nlp: Language) -> Language:
    assigned = {what for name in nlp.component_names for what in nlp.get_pipe_meta(name).assigns}
    if nlp.lang in SENTENCE_LANGUAGES and "token.is_sent_start" not in assigned:
        nlp.add_pipe("lattice_sentencizer")
    return nlp
