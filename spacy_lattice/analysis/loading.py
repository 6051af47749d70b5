"""Compiles a stored pipeline's lattice stages without importing spaCy, which takes a second."""

from importlib.metadata import entry_points
from pathlib import Path
from typing import Any

from ..engine.stage import GivenWords, Stage
from ..errors import InputError
from ..files import archive
from ..generators.character_crf import CharacterCRF
from ..training.method import Tagger
from .frontend import Frontend
from .stored import compile_stage, lattice_components, read_config, stage_weights


def load_stages(directory: Path, overrides: dict[str, Any]) -> tuple[Frontend, list[Stage]]:
    config = read_config(directory, overrides)
    settings = {**config["nlp"]["tokenizer"]}
    del settings["@tokenizers"]
    names = lattice_components(config)
    try:
        points = entry_points()
        registered = {
            (registry, point.name): point
            for registry in ("architectures", "misc")
            for point in points.select(group=f"spacy_{registry}")
        }
        generator = _resolve(settings.pop("model", None), registered) or CharacterCRF()
        methods = [_resolve(config["components"][name]["model"], registered) for name in names]
        for method in methods:
            if isinstance(method, Tagger):
                method.check_after(generator)
        frontend = Frontend(**settings)
    except (TypeError, ValueError, KeyError) as error:
        raise InputError.at(directory / "config.cfg", None, str(error)) from None
    path = directory / "tokenizer"
    with archive.opening(archive.read(path), path) as message:
        inventory = frontend.from_dict(message).inventory
        weights = stage_weights(generator, message)
        stages = [generator.compile(weights, inventory) if weights else GivenWords()]
    for name, method in zip(names, methods, strict=True):
        with archive.opening(archive.read(directory / name), directory / name) as message:
            stages.append(compile_stage(method, message, inventory))
    return frontend, stages


def _resolve(block: Any, registered: dict[tuple[str, str], Any]) -> Any:
    """What a config block stands for, with a bare Method in place of each thinc Model."""
    registries = [key for key in block if key.startswith("@")] if isinstance(block, dict) else []
    if not registries:
        return block
    key = (registries[0][1:], block[registries[0]])
    if key in registered:
        function = registered[key].load()
    else:  # registered by the running program, not by an entry point
        from spacy import registry

        function = registry.get(*key)
    settings = {
        name: _resolve(value, registered) for name, value in block.items() if name[0] != "@"
    }
    return getattr(function, "method", function)(**settings)
