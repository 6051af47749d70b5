"""Runs spaCy's trainer for `spacy-lattice train`."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import spacy
from spacy.training.initialize import init_nlp
from spacy.training.loop import train
from thinc.api import Config

from ..analysis.directory import find_pipeline, lattice_components, read_config
from ..corpora.reading import read_corpus
from ..errors import InputError
from ..evaluation.corpus import check_tags
from ..files.atomic import atomic_directory

# A little data must not wash out what the base has learnt from a lot.
FINE_TUNING = {"damping": 1.0}


def default_config_path() -> Path:
    installed = Path(__file__).with_name("default.cfg")
    return installed if installed.exists() else Path(__file__).parents[2] / "configs/default.cfg"


def run_training(
    train_path: Path,
    dev_path: Path,
    output: Path,
    lang: str | None,
    base: str | None,
    reader: dict[str, Any],
    settings: dict[str, Any],
) -> None:
    _check_corpora(train_path, dev_path, reader, has_base=base is not None)
    overrides = {"paths.train": str(train_path), "paths.dev": str(dev_path), **settings}
    for corpus in ("train", "dev"):
        overrides |= {f"corpora.{corpus}.{key}": value for key, value in reader.items()}
    config = spacy.util.load_config(default_config_path(), overrides=overrides)
    if base is not None:
        _start_from(base, config)
    config["nlp"]["lang"] = lang or config["nlp"]["lang"]
    try:
        spacy.util.get_lang_class(config["nlp"]["lang"])
    except ImportError:
        raise InputError(f"spaCy has no language {lang!r}: pass --lang xx") from None
    with TemporaryDirectory() as checkpoints:
        train(init_nlp(config), Path(checkpoints), stdout=sys.stdout, stderr=sys.stderr)
        best = spacy.load(Path(checkpoints, "model-best"), exclude=["vocab"])
    if base is not None:
        _add_other_components(base, best)
    output.parent.mkdir(parents=True, exist_ok=True)
    with atomic_directory(output) as directory:
        best.to_disk(directory)


def _check_corpora(
    train_path: Path, dev_path: Path, reader: dict[str, Any], has_base: bool
) -> None:
    """A fault in the dev corpus should show now, and not after minutes of training."""
    corpus = read_corpus(train_path, **reader)
    tags = {name for sentence in corpus for word in sentence.words for name in word[2:]}
    dev = list(read_corpus(dev_path, **reader))
    for sentence in dev:
        if sentence.partial:
            raise InputError.at(sentence.origin, None, "the dev corpus must be fully annotated")
    if not has_base and any(tags):
        check_tags(dev, tags, "the training corpus")


def _start_from(base: str, config: Config) -> None:
    """Take the base pipeline's language and stages, and point training at its weights."""
    directory = find_pipeline(base)
    earlier = read_config(directory)
    names = lattice_components(earlier)
    config["paths"]["base"] = str(directory)
    config["nlp"].update(lang=earlier["nlp"]["lang"], tokenizer=earlier["nlp"]["tokenizer"])
    config["nlp"]["pipeline"] = names
    config["components"] = {name: earlier["components"][name] for name in names}
    for stage in (config["nlp"]["tokenizer"], *config["components"].values()):
        learner = (stage.get("model") or {}).get("learner") or {}
        learner.update({key: value for key, value in FINE_TUNING.items() if key in learner})


def _add_other_components(base: str, nlp: spacy.Language) -> None:
    earlier = spacy.load(find_pipeline(base), vocab=nlp.vocab)
    for name in earlier.pipe_names:
        if name not in nlp.pipe_names:
            nlp.add_pipe(name, source=earlier)
    nlp.meta.update(
        {key: earlier.meta[key] for key in ("license", "sources") if key in earlier.meta}
    )
