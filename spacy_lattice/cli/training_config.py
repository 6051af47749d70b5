"""Puts together the config that `spacy-lattice train` runs, and checks it before training."""

import warnings
from pathlib import Path
from typing import Any

import spacy
from spacy.schemas import ConfigSchemaInit, ConfigSchemaNlp, ConfigSchemaTraining
from thinc.api import Config

from ..analysis.config import explain_config_error, read_config
from ..analysis.directory import find_pipeline, lattice_components
from ..errors import InputError
from ..files.text import read_lines
from .shipped_configs import shipped_configs

# A little data must not wash out what the base has learnt from a lot.
FINE_TUNING = {"damping": 1.0}
# Sections in which spaCy takes any key, so that a mistyped one would do nothing.
VARIABLES = ("paths", "system", "vars")
# Sections from which it drops an unknown key without a word.
SCHEMAS: dict[str, Any] = {
    "nlp": ConfigSchemaNlp,
    "training": ConfigSchemaTraining,
    "initialize": ConfigSchemaInit,
}


def make_config(name: str, base: str | None, overrides: dict[str, Any]) -> Config:
    """`name` is a file or a shipped config. The overrides apply to the base's stages too."""
    shipped = shipped_configs()
    path = Path(name) if name not in shipped or Path(name).is_file() else shipped[name]
    if not path.exists():
        cause = f"no such file, and no shipped config ({', '.join(shipped)})"
        raise InputError.at(path, None, cause)
    text = "\n".join(read_lines(path))
    try:
        config = Config().from_str(text, interpolate=False)
        config.setdefault("paths", {})
        if base is not None:
            _start_from(base, overrides.get("nlp.lang"), config)
        for key, value in overrides.items():
            _override(config, key, value)
        _check(config)
    except InputError:
        raise
    except Exception as error:  # confection lets configparser's through, and the user's code any
        raise InputError.at(name, None, explain_config_error(error)) from error
    return config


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
    config["initialize"]["after_init"] = None  # the base's other components are kept as they are
    for stage in (config["nlp"]["tokenizer"], *config["components"].values()):
        model = stage.get("model") or {}
        if "encoder" in model:  # its rate falls to 0 over its own epochs
            config["training"]["max_epochs"] = model["epochs"]
            model["epochs"] = "${training.max_epochs}"
        if "scorer" in model:
            config["training"].update(
                {key: earlier["training"][key] for key in ("optimizer", "dropout")}
            )
        learner = model.get("learner") or {}
        learner.update({key: value for key, value in FINE_TUNING.items() if key in learner})


def _override(config: Config, dotted: str, value: Any) -> None:
    *names, key = dotted.split(".")
    block: Any = config
    for depth, name in enumerate(names, 1):
        block = block.get(name)
        if not isinstance(block, dict):
            raise ValueError(f"it has no section [{'.'.join(names[:depth])}] for --{dotted}")
    if names[0] in VARIABLES and key not in block:
        raise ValueError(f"it has no setting {dotted}: [{names[0]}] has {', '.join(block)}")
    block[key] = value


def _check(config: Config) -> None:
    """Build the untrained pipeline and the trainer's parts, which shows the config's faults."""
    for section, schema in SCHEMAS.items():
        if unknown := config.get(section, {}).keys() - schema.model_fields:
            raise ValueError(f"[{section}] has no setting {min(unknown)}")
    lang = config.get("nlp", {}).get("lang")
    if not lang:
        raise ValueError("it has no [nlp] section with a lang")
    try:
        spacy.util.get_lang_class(lang)
    except ImportError:
        raise InputError(f"spaCy has no language {lang!r}: pass --lang xx") from None
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # training gives them again
        nlp = spacy.util.load_model_from_config(config.copy(), auto_fill=True)
    spacy.registry.resolve(nlp.config.interpolate()["training"], schema=ConfigSchemaTraining)
    # What the file leaves to spaCy's defaults is needed to set the corpora.
    for section in ("paths", "corpora", "training"):
        config[section] = nlp.config[section]
