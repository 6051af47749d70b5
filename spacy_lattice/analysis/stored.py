"""Finds a pipeline on disk, and reads what its stages stored."""

import json
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ..engine.inventory import Inventory
from ..engine.stage import Stage
from ..errors import InputError
from ..files import archive
from ..learners.weights import Weights
from ..training.method import Method
from .frontend import Frontend

BUNDLED = Path(__file__).parent.parent / "pipelines"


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


def stage_message(method: Method, weights: Weights | None) -> dict[str, Any]:
    return {"kind": method.kind, "weights": weights}


def stage_weights(method: Method, message: dict[str, Any]) -> Weights | None:
    if message["kind"] != method.kind:
        raise ValueError(f"it holds a {message['kind']}, and the config asks for a {method.kind}")
    if not isinstance(message["weights"], dict | None):
        raise ValueError("its weights are not a table of arrays")
    return message["weights"]


def compile_stage(method: Method, message: dict[str, Any], inventory: Inventory) -> Stage:
    """The tagger or reranker that a message holds."""
    weights = stage_weights(method, message)
    if weights is None:
        raise ValueError("it is not trained")
    if message["tags"] != inventory.tags.fingerprint:
        raise ValueError("it was not trained together with this pipeline's tokenizer")
    return method.compile(weights, inventory)


def read_config(directory: Path, overrides: dict[str, Any] | None = None) -> dict[str, Any]:
    from confection import Config, ConfigValidationError

    try:
        config = Config().from_disk(directory / "config.cfg", overrides=overrides or {})
    except (ConfigValidationError, ValueError) as error:
        raise InputError.at(directory / "config.cfg", None, str(error).strip()) from None
    tokenizer = config.get("nlp", {}).get("tokenizer", {}).get("@tokenizers")
    if tokenizer != "spacy_lattice.Tokenizer.v1":
        raise InputError.at(
            directory, None, f"not a lattice pipeline: its tokenizer is {tokenizer}"
        )
    return config


def lattice_components(config: dict[str, Any]) -> list[str]:
    """The names of the enabled taggers and rerankers, in order."""
    return [
        name
        for name in config["nlp"]["pipeline"]
        if name not in config["nlp"].get("disabled", ())
        and config["components"][name].get("factory") in ("lattice_tagger", "lattice_reranker")
    ]


def read_base(model: str | Path) -> tuple[Frontend, dict[str, Weights]]:
    """A pipeline to fine-tune: its frontend, and the weights of each stage by kind."""
    directory, stages = find_pipeline(model), {}
    for name in ["tokenizer", *lattice_components(read_config(directory))]:
        with archive.opening(archive.read(directory / name), directory / name) as message:
            if name == "tokenizer":
                frontend = Frontend().from_dict(message)
            stages[message["kind"]] = message["weights"]
    return frontend, stages
