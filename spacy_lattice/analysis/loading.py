"""Opens a pipeline's files, by way of the tables that were derived from them if there are any."""

from pathlib import Path
from typing import Any, NamedTuple

from ..engine.stage import GivenWords
from ..files import archive
from ..stages.kernels import Kernel, kernel_of
from . import derived
from .annotators import model_class
from .preprocessor import Preprocessor

_WORTH_SHARING = 1 << 20  # bytes


class Plan(NamedTuple):
    """What a config says of running its pipeline."""

    settings: dict[str, Any]  # of the Preprocessor
    stages: dict[str, Any]  # by file, each one's StageConfig or Kernel
    models: dict[str, str]  # by factory, the file of each annotator's model


def read_plan(directory: Path, overrides: dict[str, Any] | None, *, for_training: bool) -> Plan:
    """Reading a config imports the training code, which takes longer than all the rest of a start.
    So the plan of one that has only the default stages is kept too."""
    key = derived.key_of(directory / "config.cfg", f"plan {overrides or {}!a}")
    if not for_training and (found := derived.find(key)):
        stages = {name: Kernel(*kernel) for name, kernel in found["stages"].items()}
        return Plan(found["settings"], stages, found["models"])
    from .config import parse_plan

    *parts, is_ours = parse_plan(directory, overrides)
    plan = Plan(*parts)
    kernels = {name: kernel_of(config) for name, config in plan.stages.items()}
    if is_ours and all(kernels.values()) and not for_training:
        derived.store(key, plan._replace(stages=kernels)._asdict())
    return plan


def read_stage(
    data: bytes | None,
    source: str | Path,
    config: Any,
    preprocessor: Preprocessor,
    *,
    is_first: bool = False,
) -> tuple[Any, dict[str, Any] | None]:
    """Check and compile one model file. The first stage's also fills the preprocessor.

    With no `data`, the file is `source`, and its weights are not wanted. Untrained, the first stage
    cuts wherever it may, and any other is None.
    """
    purpose, weights = f"stage {is_first}", None
    key = (
        derived.key_of(Path(source) if data is None else data, purpose) if kernel_of(config) else 0
    )
    mapped = derived.find(key) if key else None
    if data is None and mapped is None:
        data = archive.read(Path(source))
        return read_stage(data, source, config, preprocessor, is_first=is_first)[0], None
    if data is not None:
        with archive.opening(data, source) as message:
            weights = message["weights"]
            if mapped is None:
                stage = _compile(message, source, config, preprocessor, is_first)
                if key and weights is not None:
                    mapped = derived.store(key, _with_tables(stage, config, preprocessor, is_first))
    if mapped is not None:
        with archive.blaming(source):
            stage = _compile(mapped, source, config, preprocessor, is_first)
    return stage, weights


def hold(path: Path) -> Any:
    """A model file's bytes as they are now, for it may be replaced before it is opened."""
    if not path.exists():
        return b""
    if held := derived.find(derived.key_of(path, "copy")):
        return held["data"]
    data = archive.read(path)
    if len(data) > _WORTH_SHARING:
        data = (derived.store(derived.key_of(data, "copy"), {"data": data}) or {"data": data})[
            "data"
        ]
    return data


def open_model(factory: str, data: Any, source: Path) -> Any:
    """An annotator's model. A large one is mapped too, if its class can `unpack` its data."""
    make = model_class(factory)
    is_shared = len(data) > _WORTH_SHARING and hasattr(make, "unpack")
    key = derived.key_of(data, "model") if is_shared else 0
    with archive.blaming(source):
        if key and (mapped := derived.find(key)):
            return make(mapped)
    with archive.opening(data, source, arrays="views") as message:
        mapped = derived.store(key, make.unpack(message)) if key and derived.can_store() else None
        return make(mapped or message)


def _compile(
    message: dict[str, Any], source: str | Path, config: Any, into: Preprocessor, is_first: bool
) -> Any:
    if is_first:
        into.from_dict(message)
    if message["kind"] != config.kind:
        raise ValueError(f"it holds a {message['kind']}, and the config asks for a {config.kind}")
    if (weights := message["weights"]) is None:
        return GivenWords() if is_first else None
    if not isinstance(weights, dict):
        raise ValueError("its weights are not a table of arrays")
    if "files" in weights and Path(source).is_dir():
        weights["files"] = archive.read_files(Path(source), weights["files"])
    if not is_first and message["tags"] != into.resources.tags.fingerprint:
        raise ValueError("it was not trained together with this pipeline's tokenizer")
    return config.compile(weights, into.resources)


def _with_tables(stage: Any, config: Any, filled: Preprocessor, is_first: bool) -> dict[str, Any]:
    """The model file's message, with tables in place of its weights and its lexicon."""
    message = {"kind": config.kind, "weights": stage.tables}
    if not is_first:
        return message | {"tags": filled.resources.tags.fingerprint}
    message |= filled.to_dict()
    message["inventory"]["lexicon"] = filled.resources.lexicon.tables
    return message
