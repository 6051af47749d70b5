"""Copies a trained pipeline's components into one that is about to train others on top."""

from typing import Any

from spacy.language import Language
from spacy.util import load_model

from ..analysis.config import read_config
from ..analysis.directory import (
    JOINER,
    LEMMATIZER,
    NAMES,
    READER,
    SENTER,
    find_pipeline,
    lattice_components,
)


def copy_pipeline(source: str, nlp: Any) -> None:
    """Copy the tokenizer, the stages where `nlp` has their like, and the annotators' models."""
    directory = find_pipeline(source)
    config = read_config(directory)
    other: Any = load_model(directory, vocab=nlp.vocab, exclude=["vocab"])
    nlp.tokenizer.adopt(other.tokenizer)
    stages = [name for name in nlp.component_names if name in lattice_components(config)]
    for name in stages:
        nlp.get_pipe(name).adopt(other.get_pipe(name).model)
        nlp.get_pipe_config(name).update(config["components"][name])
    before = stages[-1:]
    for factory in (LEMMATIZER, JOINER, NAMES, SENTER):
        before += (present := _made_by(factory, nlp, nlp.component_names))
        if stages and not present:
            for name in _made_by(factory, other, other.pipe_names):
                nlp.add_pipe(factory, name, after=before[-1]).from_bytes(
                    other.get_pipe(name).to_bytes()
                )
                before.append(name)
                if factory == JOINER:  # the new components must learn from its tokens
                    training = nlp.config["training"]
                    training["annotating_components"] = [*training["annotating_components"], name]
    if stages and not _made_by(READER, nlp, nlp.component_names):
        for name in _made_by(READER, other, other.component_names):
            nlp.add_pipe(READER, name).from_bytes(other.get_pipe(name).to_bytes())
            nlp.disable_pipe(name)


def copy_tokenizer_of_stages(nlp: Any) -> bool:
    """Stages that a config sources work only with their own tokenizer. spaCy disables them while
    it initializes the rest. Returns whether there were any."""
    stages = [nlp.get_pipe(name) for name in nlp.disabled]
    stages = [one for one in stages if hasattr(one, "stage_config") and one.is_trained]
    if stages:
        nlp.tokenizer.adopt(stages[0].tokenizer)
    for stage in stages:
        if stage.tokenizer.preprocessor is nlp.tokenizer.preprocessor:
            stage.tokenizer = nlp.tokenizer
    return bool(stages)


def copy_credits(meta: dict[str, Any], nlp: Language) -> None:
    for key in ("license", "sources"):
        if meta.get(key) and not nlp.meta.get(key):
            nlp.meta[key] = meta[key]


def _made_by(factory: str, nlp: Language, names: list[str]) -> list[str]:
    return [name for name in names if nlp.get_pipe_meta(name).factory == factory]
