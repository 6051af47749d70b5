"""Reads a pipeline's config, and builds its stages' settings, without importing spaCy."""

import json
import re
from functools import cache
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..stages.words.settings import CharacterCRF
from ..training.stage_config import StageConfig, Tagger
from .annotators import WITH_MODELS
from .directory import TOKENIZER_NAME, lattice_components
from .preprocessor import Preprocessor

_FOREIGN_FUNCTION = re.compile(r'"@\w+": "(?!spacy_lattice\.)')


def read_config(directory: Path, overrides: dict[str, Any] | None = None) -> dict[str, Any]:
    from confection import Config, ConfigValidationError

    try:
        config = Config().from_disk(directory / "config.cfg", overrides=_dotted(overrides or {}))
    except (ConfigValidationError, ValueError) as error:
        raise InputError.at(directory / "config.cfg", None, str(error).strip()) from None
    tokenizer = config.get("nlp", {}).get("tokenizer", {}).get("@tokenizers")
    if tokenizer != TOKENIZER_NAME:
        raise InputError.at(
            directory, None, f"not a lattice pipeline: its tokenizer is {tokenizer}"
        )
    return config


def parse_plan(
    directory: Path, overrides: dict[str, Any] | None
) -> tuple[dict[str, Any], dict[str, StageConfig], dict[str, str], bool]:
    """The fields of a Plan, and whether its stages name only this package's functions."""
    config = read_config(directory, overrides)
    settings = {**config["nlp"]["tokenizer"]}
    del settings["@tokenizers"]
    try:
        parts = config["components"]
        blocks = {"tokenizer": settings.pop("model", None)}
        blocks |= {name: parts[name]["model"] for name in lattice_components(config)}
        stages: dict[str, Any] = {name: build_block(block) for name, block in blocks.items()}
        generator = stages["tokenizer"] = stages["tokenizer"] or CharacterCRF()
        for stage in stages.values():
            if isinstance(stage, Tagger):
                stage.check_after(generator)
        Preprocessor(**settings)
        models = {parts[name]["factory"]: name for name in lattice_components(config, WITH_MODELS)}
    except (TypeError, ValueError, KeyError) as error:
        raise InputError.at(directory / "config.cfg", None, str(error)) from None
    return settings, stages, models, not _FOREIGN_FUNCTION.search(json.dumps(blocks, default=str))


def _dotted(overrides: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested settings by their dotted names. A block that names a function stays whole."""
    flat: dict[str, Any] = {}
    for key, value in overrides.items():
        if isinstance(value, dict) and value and not any(name[0] == "@" for name in value):
            flat |= _dotted(value, f"{prefix}{key}.")
        else:
            flat[prefix + key] = value
    return flat


def build_block(block: Any) -> Any:
    """What a config block stands for, with a bare StageConfig in place of each thinc Model."""
    registries = [key for key in block if key.startswith("@")] if isinstance(block, dict) else []
    if not registries:
        return block
    function = own_function(registries[0][1:], block[registries[0]])
    if function is None:
        return _build_with_spacy(block)
    settings = {name: build_block(value) for name, value in block.items() if name[0] != "@"}
    return getattr(function, "stage_config", function)(**settings)


def own_function(registry: str, name: str | None) -> Any:
    """The function that this package registers under the name, or None."""
    if not isinstance(name, str) or not name.startswith("spacy_lattice."):
        return None
    point = _entry_points().get((registry, name))
    return point and point.load()


def explain_config_error(error: Exception) -> str:
    """spaCy's message, unless that is a list of all the functions in a registry."""
    if missing := re.search(r"Could not find function ('.*?')", str(error)):
        return (
            f"no function is registered as {missing[1]}: if it is one of yours, import the Python "
            "file that registers it, or pass that file to the command with --code"
        )
    return str(error).strip() if isinstance(error, ValueError) else repr(error)


def _build_with_spacy(block: dict[str, Any]) -> Any:
    """A block of the user's, or of another package's, such as thinc's layers."""
    from spacy import registry

    try:
        built = registry.resolve({"block": block})["block"]
    except ValueError as error:
        raise InputError(explain_config_error(error)) from error
    return getattr(built, "attrs", {}).get("stage_config", built)


@cache
def _entry_points() -> dict[tuple[str, str], Any]:
    from importlib.metadata import entry_points

    points = entry_points()
    return {
        (registry, point.name): point
        for registry in ("architectures", "misc")
        for point in points.select(group=f"spacy_{registry}")
    }
