"""Runs spaCy's trainer for `spacy-lattice train`."""

import shutil
import sys
from io import StringIO
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import spacy
import typer
from spacy.tokens import DocBin
from spacy.training.initialize import init_nlp
from spacy.training.loop import train
from thinc.api import Config, ConfigValidationError

from ..analysis.directory import check_replaceable, find_pipeline
from ..analysis.pipeline import CompiledPipeline
from ..corpora.docbin import write_docbin
from ..corpora.reading import read_corpus
from ..errors import InputError
from ..evaluation.corpus import check_tags, score_corpus
from ..files.atomic import atomic_directory
from ..sentence import Sentence
from .evaluate import format_scores

READER = "spacy_lattice.Corpus.v1"


class _Log(StringIO):
    """spaCy's table of epochs, without its news of a folder that is about to be removed."""

    def __init__(self, scratch: Path) -> None:
        self.scratch = str(scratch)

    def write(self, text: str) -> int:
        if self.scratch not in text.replace("\n", ""):
            print(text, end="", flush=True)
        return len(text)


def run_training(
    config: Config,
    train_path: Path,
    dev_path: Path | None,
    output: Path,
    base: str | None,
    reader: dict[str, Any],
) -> None:
    check_replaceable(output)
    paths = {"train": train_path}
    if dev_path := dev_path or config["paths"].get("dev"):
        paths["dev"] = Path(dev_path)
    elif config["training"]["patience"]:
        raise InputError("this config trains until its dev score stops rising, so it needs DEV")
    # The new folder is made first, so that an output that cannot be written shows now.
    with atomic_directory(output) as directory, TemporaryDirectory() as scratch:
        dev = _set_corpora(config, paths, reader, Path(scratch))
        before = _score(base, dev) if base and dev else None
        trained = _train(config, Path(scratch), has_dev="dev" in paths)
        (trained if base is None else _with_other_components(trained, base)).to_disk(directory)
        if before:
            scores = {"base": before, "new": _score(directory, dev)}
            typer.echo(format_scores(scores, ("seg_f", "joint_f", "upos_f"), "On the dev corpus"))
        _keep_new_files(output, directory)
    typer.echo(f"Wrote the {'best' if dev_path else 'last'} epoch's model to {output}")


def _train(config: Config, scratch: Path, has_dev: bool) -> spacy.Language:
    try:
        nlp = init_nlp(config)
    except ConfigValidationError as error:  # spaCy checks [initialize] only now
        raise InputError(str(error).strip()) from error
    dev_reader = nlp.config["corpora"]["dev"]
    if not has_dev:  # spaCy's loop must score something
        DocBin().to_disk(scratch / "empty.spacy")
        empty = {"@readers": "spacy.Corpus.v1", "path": str(scratch / "empty.spacy")}
        nlp.config["corpora"]["dev"] = empty | {"gold_preproc": False}
    train(nlp, scratch, stdout=_Log(scratch) if has_dev else StringIO(), stderr=sys.stderr)
    # Our components need none of the corpus's words, which the vocabulary has gathered.
    ours = all(factory.startswith("lattice_") for factory in nlp.pipe_factories.values())
    folder = scratch / ("model-best" if has_dev else "model-last")
    trained = spacy.load(folder, exclude=["vocab"] if ours else [])
    if not has_dev:
        trained.config["corpora"]["dev"] = dev_reader
        trained.meta.pop("performance", None)
    return trained


def _set_corpora(
    config: Config, paths: dict[str, Path], reader: dict[str, Any], scratch: Path
) -> list[Sentence]:
    """Returns the dev corpus, whose faults should show now, and not after minutes of training."""
    corpora: dict[str, list[Sentence]] = {"train": [], "dev": []}
    for name, path in paths.items():
        config["paths"][name] = str(path)
        if config["corpora"][name].get("@readers") == "spacy.Corpus.v1" and (
            path.suffix != ".spacy" and not any(path.glob("**/*.spacy"))
        ):
            config["corpora"][name] = {"@readers": READER}
        block = config["corpora"][name]
        if block.get("@readers") != READER:
            continue  # only the user's reader knows the format
        block.update({key: value for key, value in reader.items() if value})
        block["path"] = f"${{paths.{name}}}"
        settings = config.interpolate()["corpora"][name]
        corpora[name] = list(read_corpus(path, **{key: settings.get(key) for key in reader}))
        if not (path.is_file() or path.is_dir()):  # a pipe, which cannot be read again
            config["paths"][name] = str(scratch / f"{name}.spacy")
            write_docbin(corpora[name], scratch / f"{name}.spacy")
    for sentence in corpora["dev"]:
        if sentence.partial:
            raise InputError.at(sentence.origin, None, "the dev corpus must be fully annotated")
    tags = {
        name: {tag for sentence in sentences for word in sentence.words for tag in word[2:]}
        for name, sentences in corpora.items()
    }
    if not config["paths"].get("base") and any(tags["train"]):
        check_tags(corpora["dev"], tags["train"], "the training corpus")
    weights = config["training"]["score_weights"]
    if corpora["dev"] and not any(tags["dev"]) and weights.get("joint_f"):
        weights.update(joint_f=None, seg_f=1.0)
    return corpora["dev"]


def _score(model: str | Path, dev: list[Sentence]) -> dict[str, Any]:
    pipeline = CompiledPipeline.load(model)
    try:
        return score_corpus(pipeline, dev).to_dict()
    except InputError:  # the corpus has another tag set
        return score_corpus(pipeline, dev, words_only=True).to_dict()


def _keep_new_files(output: Path, directory: Path) -> None:
    """If the user has put files into the output during training, the model goes beside them."""
    try:
        check_replaceable(output)
    except InputError:
        shutil.copytree(output, directory, dirs_exist_ok=True, copy_function=_copy_if_missing)


def _copy_if_missing(source: str, target: str) -> None:
    if not Path(target).exists():
        shutil.copy2(source, target)


def _with_other_components(trained: Any, base: str) -> spacy.Language:
    """The base pipeline with the new weights, so that its components keep their order and state."""
    nlp: Any = spacy.load(find_pipeline(base))
    nlp.tokenizer.from_bytes(trained.tokenizer.to_bytes())
    for name, stage in trained.pipeline:
        nlp.get_pipe(name).from_bytes(stage.to_bytes())
    # It is no longer the model that the base's name, description and scores are of.
    nlp.meta = {**trained.meta, "vectors": nlp.meta["vectors"]}
    return nlp
