"""`spacy-lattice tune`"""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import InputError
from .options import Code, CorpusFormat, Encoding, Model, import_code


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
    code: Code = None,
) -> None:
    """Find the smallest lattice that holds a share of the gold words with their tags.

    It tries the searches of the tokenizer and the tagger: α and β, the in-degree, or thresholds.

    \b
    Examples:
      spacy-lattice tune zh dev.conllu --coverage 0.97
      spacy-lattice tune training/model-best dev.conllu --write
    """
    from ..analysis.directory import bundled_names, find_pipeline
    from ..analysis.pipeline import CompiledPipeline
    from ..corpora.reading import read_corpus
    from ..evaluation.corpus import check_tags
    from ..evaluation.tuning import smallest_lattice
    from ..training.stage_config import Reranker

    import_code(code)
    directory = find_pipeline(model)
    if write and (model in bundled_names() or directory != Path(model)):
        raise InputError(f"{model} is installed: copy {directory}, and tune the copy")
    sentences = list(read_corpus(gold, format=format, encoding=encoding))
    pipeline = CompiledPipeline.load(directory, keep_weights=True)
    parts, stages = {}, []
    for name, (config, weights) in pipeline.trained.items():
        if weights is None:
            raise InputError.at(directory, None, f"its {name} is not trained")
        if not isinstance(config, Reranker):
            parts["nlp.tokenizer" if name == "tokenizer" else f"components.{name}"] = config
            stages.append((config, weights))
    tags = pipeline.resources.tags
    if len(parts) > 1 and any(tags.tags):
        check_tags(sentences, {*tags.tags, *tags.pos}, "the model")

    trial = smallest_lattice(stages, pipeline.preprocessor, sentences, coverage)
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
            block["model"] = block.get("model") or _named("architectures", part)
            search = block["model"].get("search") or _named("misc", part.search)
            block["model"]["search"] = search | setting
    with atomic_file(path) as file:
        file.write(config.to_bytes(interpolate=False))


def _named(registry: str, settings: object) -> dict[str, Any]:
    return {f"@{registry}": f"spacy_lattice.{type(settings).__name__}.v1"}
