"""Makes a StageConfig into a registered architecture: a function that builds a thinc Model.

The Model keeps the stage's weights as its parameters, and maps a pipeline's resources to the
compiled stage. thinc is imported late, because `spacy-lattice tag` starts faster without it.
"""

import inspect
from collections.abc import Callable
from dataclasses import MISSING, fields
from typing import TYPE_CHECKING, Any

import numpy as np

from ..engine.resources import SharedResources
from ..engine.stage import Stage
from ..features.weights import Weights
from .stage_config import StageConfig

if TYPE_CHECKING:
    from thinc.api import Model


def architecture(config_class: type[StageConfig]) -> Callable[..., "Model"]:
    """The function takes the config's fields; None leaves one at its default. Its `stage_config`
    attribute takes the same, and gives the bare StageConfig."""

    def make_config(**settings: Any) -> StageConfig:
        return config_class(**{key: value for key, value in settings.items() if value is not None})

    def build(**settings: Any) -> "Model":
        return wrap(make_config(**settings))

    parameters = [
        inspect.Parameter(
            setting.name,
            inspect.Parameter.KEYWORD_ONLY,
            default=None if setting.default is MISSING else setting.default,
            annotation=Any if setting.default is MISSING else setting.type,
        )
        for setting in fields(config_class)
    ]
    vars(build).update(
        config_class=config_class,
        stage_config=make_config,
        __signature__=inspect.Signature(parameters),
    )
    build.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    build.__doc__ = config_class.__doc__
    return build


def wrap(config: StageConfig) -> "Model":
    from thinc.api import Model, NumpyOps

    return Model(
        config.kind, _compile, attrs={"stage_config": config, "plain": None}, ops=NumpyOps()
    )


def get_weights(model: "Model") -> Weights | None:
    """None until the model is trained."""
    if model.attrs["plain"] is None:
        return None
    arrays = {name: model.get_param(name) for name in model.param_names if model.has_param(name)}
    return {**arrays, **model.attrs["plain"]}


def set_weights(model: "Model", weights: Weights | None) -> None:
    for name in model.param_names:
        model.set_param(name, None)
    model.attrs["plain"] = None if weights is None else {}
    for name, value in (weights or {}).items():
        if isinstance(value, np.ndarray):
            model.set_param(name, value)  # type: ignore[arg-type]
        else:
            model.attrs["plain"][name] = value


def _compile(model: "Model", resources: SharedResources, is_train: bool) -> tuple[Stage, Callable]:
    def backprop(gradient: Any) -> Any:
        raise NotImplementedError("a lattice stage learns through its config's trainer")

    return model.attrs["stage_config"].compile(get_weights(model), resources), backprop


def stage_config_of(model: "Model", role: type, user: str) -> Any:
    """The Model's settings, if they are those of a Generator, Tagger or Reranker as `role` asks."""
    config = model.attrs.get("stage_config")
    if not isinstance(config, role):
        raise ValueError(f"{user} needs the architecture of a {role.__name__}, not {model.name!r}")
    return config
