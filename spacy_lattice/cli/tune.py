"""`spacy-lattice tune`"""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import InputError
from .options import CorpusFormat, Encoding, Model


def tune(
    model: Model,
    gold: Annotated[Path, typer.Argument(metavar="GOLD", help="A dev corpus: a file or a folder.")],
    coverage: Annotated[
        float, typer.Option(min=0, max=1, help="The share of the gold edges to keep.")
    ] = 0.99,
    write: Annotated[
        bool, typer.Option("--write", help="Put the settings into the model's config.cfg.")
    ] = False,
    format: CorpusFormat = None,
    encoding: Encoding = None,
) -> None:
    """Find the smallest lattice that holds a share of the gold words with their tags.

    It tries the searches of the tokenizer and the tagger: α and β, the in-degree, or thresholds.

    \b
    Examples:
      spacy-lattice tune zh dev.conllu --coverage 0.97
      spacy-lattice tune training/model-best dev.conllu --write
    """
    from .. import load
    from ..analysis.stored import bundled_names, find_pipeline, lattice_components, read_config
    from ..corpora.reading import read_corpus
    from ..evaluation.corpus import check_tags
    from ..evaluation.tuning import smallest_lattice
    from ..training.architecture import get_weights
    from ..training.method import Tagger

    directory = find_pipeline(model)
    if write and (model in bundled_names() or directory != Path(model)):
        raise InputError(f"{model} is installed: copy {directory}, and tune the copy")
    names = lattice_components(read_config(directory))
    sentences = list(read_corpus(gold, format=format, encoding=encoding))
    nlp: Any = load(directory)
    parts = {"nlp.tokenizer": nlp.tokenizer} | {
        f"components.{name}": nlp.get_pipe(name)
        for name in names
        if isinstance(nlp.get_pipe(name).method, Tagger)
    }
    stages = []
    for part in parts.values():
        if (weights := get_weights(part.model)) is None:
            raise InputError.at(directory, None, f"its {part.name} is not trained")
        stages.append((part.method, weights))
    frontend = nlp.tokenizer.frontend
    if len(parts) > 1 and any(frontend.inventory.tags.tags):
        check_tags(
            sentences, {*frontend.inventory.tags.tags, *frontend.inventory.tags.pos}, "the model"
        )

    trial = smallest_lattice(stages, frontend.inventory, frontend.scanner, sentences, coverage)
    for section, setting in zip(parts, trial.settings, strict=True):
        for name, value in setting.items():
            typer.echo(f"{section}.model.search.{name} = {value}")
    edges = trial.edges / max(sum(len(sentence.words) for sentence in sentences), 1)
    typer.echo(f"Coverage {100 * trial.coverage:.2f}% with {edges:.2f} edges a word")
    if trial.coverage < coverage:
        raise InputError(f"no setting covers {100 * coverage:g}%; the one above comes nearest")
    if write:
        _write(directory / "config.cfg", parts, trial.settings)
        typer.echo(f"Wrote {directory / 'config.cfg'}")


def _write(path: Path, parts: dict[str, Any], settings: Sequence[dict[str, float]]) -> None:
    from confection import Config
    from spacy.util import dot_to_object

    from ..files.atomic import atomic_file

    config = Config().from_disk(path, interpolate=False)
    for (section, part), setting in zip(parts.items(), settings, strict=True):
        if setting:
            # A config may leave a model, or its search, to the defaults.
            block = dot_to_object(config, section)
            block["model"] = block.get("model") or _named("architectures", part.method)
            search = block["model"].get("search") or _named("misc", part.method.search)
            block["model"]["search"] = search | setting
    with atomic_file(path) as file:
        file.write(config.to_bytes(interpolate=False))


def _named(registry: str, settings: object) -> dict[str, Any]:
    return {f"@{registry}": f"spacy_lattice.{type(settings).__name__}.v1"}
