"""Makes a Method into a registered architecture: a function that builds a thinc Model.

The Model keeps the method's weights as its parameters, and maps a pipeline's inventory to the
compiled stage. thinc is imported late, because `spacy-lattice tag` starts faster without it.
"""

import inspect
from collections.abc import Callable
from dataclasses import MISSING, fields
from typing import TYPE_CHECKING, Any

import numpy as np

from ..engine.inventory import Inventory
from ..engine.stage import Stage
from ..learners.weights import Weights
from .method import Method

if TYPE_CHECKING:
    from thinc.api import Model


def architecture(method_class: type[Method]) -> Callable[..., "Model"]:
    """The function takes the method's fields; None leaves one at its default. Its `method`
    attribute takes the same, and gives the bare Method."""

    def method(**settings: Any) -> Method:
        return method_class(**{key: value for key, value in settings.items() if value is not None})

    def build(**settings: Any) -> "Model":
        return wrap(method(**settings))

    parameters = [
        inspect.Parameter(
            setting.name,
            inspect.Parameter.KEYWORD_ONLY,
            default=None if setting.default is MISSING else setting.default,
            annotation=Any if setting.default is MISSING else setting.type,
        )
        for setting in fields(method_class)
    ]
    vars(build).update(method=method, __signature__=inspect.Signature(parameters))
    build.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    build.__doc__ = method_class.__doc__
    return build


def wrap(method: Method) -> "Model":
    from thinc.api import Model, NumpyOps

    return Model(method.kind, _compile, attrs={"method": method, "plain": None}, ops=NumpyOps())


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


def _compile(model: "Model", inventory: Inventory, is_train: bool) -> tuple[Stage, Callable]:
    def backprop(gradient: Any) -> Any:
        raise NotImplementedError("a lattice stage learns through its method's trainer")

    return model.attrs["method"].compile(get_weights(model), inventory), backprop
