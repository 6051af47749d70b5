"""Runs spaCy's trainer for `spacy-lattice train`."""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import spacy
from spacy.training.initialize import init_nlp
from spacy.training.loop import train
from thinc.api import Config

from ..analysis.config import read_config
from ..analysis.directory import check_replaceable, find_pipeline, lattice_components
from ..corpora.docbin import write_docbin
from ..corpora.reading import read_corpus
from ..errors import InputError
from ..evaluation.corpus import check_tags
from ..files.atomic import atomic_directory

# A little data must not wash out what the base has learnt from a lot.
FINE_TUNING = {"damping": 1.0}


def config_path(name: str) -> Path:
    installed = Path(__file__).with_name(name)
    return installed if installed.exists() else Path(__file__).parents[2] / "configs" / name


def run_training(
    train_path: Path,
    dev_path: Path,
    output: Path,
    lang: str | None,
    base: str | None,
    reader: dict[str, Any],
    settings: dict[str, Any],
) -> None:
    check_replaceable(output)
    name = "transformer.cfg" if "paths.encoder" in settings else "default.cfg"
    config = spacy.util.load_config(config_path(name), overrides=settings)
    if base is not None:
        _start_from(base, lang, config)
    config["nlp"]["lang"] = lang or config["nlp"]["lang"]
    try:
        spacy.util.get_lang_class(config["nlp"]["lang"])
    except ImportError:
        raise InputError(f"spaCy has no language {lang!r}: pass --lang xx") from None
    # The new folder is made first, so that an output that cannot be written shows now.
    with atomic_directory(output) as directory, TemporaryDirectory() as scratch:
        _set_corpora(config, {"train": train_path, "dev": dev_path}, reader, Path(scratch))
        train(init_nlp(config), Path(scratch), stdout=sys.stdout, stderr=sys.stderr)
        best = spacy.load(Path(scratch, "model-best"), exclude=["vocab"])
        (best if base is None else _with_other_components(best, base)).to_disk(directory)
        _keep_new_files(output, directory)


def _set_corpora(
    config: Config, paths: dict[str, Path], reader: dict[str, Any], scratch: Path
) -> None:
    """A fault in the dev corpus should show now, and not after minutes of training."""
    corpora = {name: list(read_corpus(path, **reader)) for name, path in paths.items()}
    for sentence in corpora["dev"]:
        if sentence.partial:
            raise InputError.at(sentence.origin, None, "the dev corpus must be fully annotated")
    tags = {
        name: {tag for sentence in sentences for word in sentence.words for tag in word[2:]}
        for name, sentences in corpora.items()
    }
    if config["paths"]["base"] is None and any(tags["train"]):
        check_tags(corpora["dev"], tags["train"], "the training corpus")
    if not any(tags["dev"]):
        config["training"]["score_weights"].update(joint_f=None, seg_f=1.0)
    for name, path in paths.items():
        if not (path.is_file() or path.is_dir()):  # a pipe, which cannot be read again
            path = scratch / f"{name}.spacy"
            write_docbin(corpora[name], path)
        config["paths"][name] = str(path)
        config["corpora"][name].update(reader)


def _keep_new_files(output: Path, directory: Path) -> None:
    """If the user has put files into the output during training, the model goes beside them."""
    try:
        check_replaceable(output)
    except InputError:
        shutil.copytree(output, directory, dirs_exist_ok=True, copy_function=_copy_if_missing)


def _copy_if_missing(source: str, target: str) -> None:
    if not Path(target).exists():
        shutil.copy2(source, target)


def _start_from(base: str, lang: str | None, config: Config) -> None:
    """Take the base pipeline's language and stages, and point training at its weights."""
    directory = find_pipeline(base)
    earlier = read_config(directory, {"nlp.disabled": []})
    if lang not in (None, earlier["nlp"]["lang"]):
        raise InputError(
            f"--lang is {lang}, and the base pipeline's language is {earlier['nlp']['lang']}: "
            "leave --lang out, or train without --base"
        )
    names = lattice_components(earlier)
    config["paths"]["base"] = str(directory)
    config["nlp"].update(lang=earlier["nlp"]["lang"], tokenizer=earlier["nlp"]["tokenizer"])
    config["nlp"]["pipeline"] = names
    config["components"] = {name: earlier["components"][name] for name in names}
    for stage in (config["nlp"]["tokenizer"], *config["components"].values()):
        learner = (stage.get("model") or {}).get("learner") or {}
        if "encoder" in (stage.get("model") or {}):  # its rate falls to 0 over its own epochs
            config["training"]["max_epochs"] = stage["model"]["epochs"]
        learner.update({key: value for key, value in FINE_TUNING.items() if key in learner})


def _with_other_components(trained: Any, base: str) -> spacy.Language:
    """The base pipeline with the new weights, so that its components keep their order and state."""
    nlp: Any = spacy.load(find_pipeline(base))
    nlp.tokenizer.from_bytes(trained.tokenizer.to_bytes())
    for name, stage in trained.pipeline:
        nlp.get_pipe(name).from_bytes(stage.to_bytes())
    # It is no longer the model that the base's name, description and scores are of.
    nlp.meta = {**trained.meta, "vectors": nlp.meta["vectors"]}
    return nlp
