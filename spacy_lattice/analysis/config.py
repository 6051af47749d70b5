"""Reads a pipeline's config, and builds its stages' settings, without importing spaCy.

confection and the entry points each take as long as loading a model, so the bundled pipelines
need neither.
"""

import json
import re
from configparser import ConfigParser
from functools import cache
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..features.sets import CharacterFeatures, PathFeatures, WordFeatures
from ..files.archive import BUNDLED
from ..stages.rerank.settings import Viterbi, first_order_reranker
from ..stages.tags.settings import LikelyTags, word_classifier
from ..stages.words.settings import LikelyWords, character_crf
from ..training.learners import AdaGrad
from .directory import TOKENIZER_NAME

_SETTINGS = (
    CharacterFeatures,
    WordFeatures,
    PathFeatures,
    LikelyWords,
    LikelyTags,
    Viterbi,
    AdaGrad,
)
DEFAULT_METHOD: dict[tuple[str, str], Any] = {
    ("architectures", "spacy_lattice.CharacterCRF.v1"): character_crf,
    ("architectures", "spacy_lattice.WordClassifier.v1"): word_classifier,
    ("architectures", "spacy_lattice.FirstOrderReranker.v1"): first_order_reranker,
    **{("misc", f"spacy_lattice.{kind.__name__}.v1"): kind for kind in _SETTINGS},
}


def read_config(directory: Path, overrides: dict[str, Any] | None = None) -> dict[str, Any]:
    """At least the sections `nlp` and `components`."""
    if directory.parent == BUNDLED and not overrides:
        return _read_without_variables(directory / "config.cfg")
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


def _read_without_variables(path: Path) -> dict[str, Any]:
    parser = ConfigParser(interpolation=None)
    parser.read(path, "utf-8")
    config: dict[str, Any] = {}
    for section in parser.sections():
        if section.partition(".")[0] in ("nlp", "components"):
            block = config
            for name in section.split("."):
                block = block.setdefault(name, {})
            block.update((key, json.loads(value)) for key, value in parser.items(section))
    return config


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
    if (registry, name) in DEFAULT_METHOD:
        return DEFAULT_METHOD[registry, name]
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
