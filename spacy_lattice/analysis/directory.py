"""Finds a pipeline's directory, and looks after the files in it."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ..errors import InputError
from ..files.archive import BUNDLED

TOKENIZER_NAME = "spacy_lattice.Tokenizer.v1"
STAGES = ("lattice_tagger", "lattice_reranker")
LEMMATIZER, JOINER, SENTENCIZER = "lattice_lemmatizer", "lattice_joiner", "lattice_sentencizer"
NAMES, READER, SENTER = "lattice_names", "lattice_reader", "lattice_senter"
NOTICES = "LICENSES_SOURCES"
_DAMAGED = "the file is truncated or damaged: copy or install the pipeline again"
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
    if spec and spec.origin and (package := Path(spec.origin).parent / "meta.json").is_file():
        data = package.with_name("-".join(_name_and_version(package)))
        if data.is_dir():
            return data
    for name in bundled_names():  # a bundled pipeline's own package holds no weights
        if model == _name_and_version(BUNDLED / name / "meta.json")[0]:
            return BUNDLED / name
    raise InputError(
        f"no pipeline {str(model)!r}: it is not a bundled one ({', '.join(bundled_names())}), "
        "a directory with a config.cfg, or an installed package"
    )


def _name_and_version(path: Path) -> tuple[str, str]:
    try:
        meta = json.loads(path.read_bytes())
        return f"{meta['lang']}_{meta['name']}", str(meta["version"])
    except (ValueError, LookupError, TypeError):
        raise InputError.at(path, None, _DAMAGED) from None


@contextmanager
def naming_damage(directory: Path) -> Iterator[None]:
    """Around spaCy's loading of a pipeline, whose errors do not say which file is damaged."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        if damaged := _damaged_file(directory):
            raise InputError.at(damaged, None, _DAMAGED) from error
        raise


def _damaged_file(directory: Path) -> Path | None:
    import numpy as np
    import srsly
    from spacy.util import get_model_meta, load_config

    readers: dict[str, Callable[[Path], object]] = {
        "meta.json": lambda _: get_model_meta(directory),
        "config.cfg": lambda path: load_config(path)["nlp"],
        "vocab/strings.json": srsly.read_json,
        "vocab/vectors.cfg": srsly.read_json,
        "vocab/vectors": np.load,
        "vocab/key2row": srsly.read_msgpack,
        "vocab/lookups.bin": srsly.read_msgpack,
    }
    for name, read in readers.items():
        try:
            if (directory / name).is_file():
                read(directory / name)
        except Exception:  # each library has errors of its own
            return directory / name
    return None


def read_notices(directory: Path) -> str:
    path = directory / NOTICES
    return path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""


def write_notices(directory: Path, notices: str) -> None:
    """Add to the notices that are there, which the user may have written."""
    from ..files.atomic import atomic_file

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
    """The names of the enabled components that these factories make, in order. A disabled reader
    counts, since all that it then leaves out is writing to Docs."""
    disabled = config["nlp"].get("disabled", ())
    return [
        name
        for name in config["nlp"]["pipeline"]
        if (factory := config["components"][name].get("factory")) in factories
        and (name not in disabled or factory == READER)
    ]
