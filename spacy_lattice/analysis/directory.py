"""Finds a pipeline's directory, and reads its config without importing spaCy."""

import json
from contextlib import suppress
from functools import cache
from importlib.metadata import EntryPoint, entry_points
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..files.archive import BUNDLED
from ..files.atomic import atomic_file

TOKENIZER_NAME = "spacy_lattice.Tokenizer.v1"
STAGES = ("lattice_tagger", "lattice_reranker")
LEMMATIZER, JOINER = "lattice_lemmatizer", "lattice_joiner"
FACTORIES = (*STAGES, LEMMATIZER, JOINER)  # all that have a model file
NOTICES = "LICENSES_SOURCES"
# What spaCy's own components and its vocabulary keep in their folders.
_SPACY_FILES = {"cfg", "model", "moves", "patterns", "patterns.jsonl", "lookups", "lookups.bin"}
_SPACY_FILES |= {"strings.json", "key2row", "vectors", "vectors.cfg", "trees", "model.safetensors"}


def bundled_names() -> list[str]:
    return sorted(config.parent.name for config in BUNDLED.glob("*/config.cfg"))


def find_pipeline(model: str | Path) -> Path:
    """The directory of a bundled pipeline, a directory, or an installed pipeline package."""
    if isinstance(model, str) and model in bundled_names():
        return BUNDLED / model
    if Path(model, "config.cfg").is_file():
        return Path(model)
    spec = find_spec(model) if isinstance(model, str) and model.isidentifier() else None
    if spec and spec.origin and Path(spec.origin).with_name("meta.json").is_file():
        meta = json.loads(Path(spec.origin).with_name("meta.json").read_bytes())
        return Path(spec.origin).with_name(f"{meta['lang']}_{meta['name']}-{meta['version']}")
    raise InputError(
        f"no pipeline {str(model)!r}: it is not a bundled one ({', '.join(bundled_names())}), "
        "a directory with a config.cfg, or an installed package"
    )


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


def _dotted(overrides: dict[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested settings by their dotted names. A block that names a function stays whole."""
    flat: dict[str, Any] = {}
    for key, value in overrides.items():
        if isinstance(value, dict) and value and not any(name[0] == "@" for name in value):
            flat |= _dotted(value, f"{prefix}{key}.")
        else:
            flat[prefix + key] = value
    return flat


def read_notices(directory: Path) -> str:
    path = directory / NOTICES
    return path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""


def write_notices(directory: Path, notices: str) -> None:
    """Add to the notices that are there, which the user may have written."""
    if notices not in (present := read_notices(directory)):
        with atomic_file(directory / NOTICES) as file:
            file.write("\n".join(filter(None, [present, notices])).encode())


def check_replaceable(directory: Path) -> None:
    """Refuse a folder that holds anything but the files of a saved pipeline."""
    if not directory.is_dir():
        return
    parts: set[str] = set()
    if (directory / "meta.json").is_file() and (directory / "config.cfg").is_file():
        with suppress(ValueError, LookupError, TypeError):
            components = json.loads((directory / "meta.json").read_bytes())["components"]
            parts = {*components, "config.cfg", "meta.json", "tokenizer", "vocab", NOTICES}
    for path in sorted(directory.rglob("*")):
        first, *inner = path.relative_to(directory).parts
        if first not in parts or not _SPACY_FILES.issuperset(inner):
            cause = (
                f"the folder holds {path.relative_to(directory)}, which is not a pipeline's file"
            )
            raise InputError.at(directory, None, f"{cause}: name a new folder, or an earlier model")


def lattice_components(config: dict[str, Any], factories: tuple[str, ...] = STAGES) -> list[str]:
    """The names of the enabled components that these factories make, in order."""
    return [
        name
        for name in config["nlp"]["pipeline"]
        if name not in config["nlp"].get("disabled", ())
        and config["components"][name].get("factory") in factories
    ]


def build_block(block: Any) -> Any:
    """What a config block stands for, with a bare StageConfig in place of each thinc Model."""
    registries = [key for key in block if key.startswith("@")] if isinstance(block, dict) else []
    if not registries:
        return block
    key = (registries[0][1:], block[registries[0]])
    if key in _entry_points():
        function = _entry_points()[key].load()
    else:  # registered by the running program
        from spacy import registry

        function = registry.get(*key)
    settings = {name: build_block(value) for name, value in block.items() if name[0] != "@"}
    return getattr(function, "stage_config", function)(**settings)


@cache
def _entry_points() -> dict[tuple[str, str], EntryPoint]:
    points = entry_points()
    return {
        (registry, point.name): point
        for registry in ("architectures", "misc")
        for point in points.select(group=f"spacy_{registry}")
    }
