"""Runs the user's thinc Model on lattices, and stores its weights as plain data."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from thinc.api import Model, PyTorchShim, Ragged, deserialize_attr, serialize_attr, to_numpy

from ..errors import InputError
from ..lattice.packed import PackedLattice
from ..lattice.view import Lattice

MAX_SCORE = 1e6


def score_lattices(
    scorer: Model, lattices: Sequence[PackedLattice], is_train: bool
) -> tuple[list[np.ndarray], Callable[[list[np.ndarray]], Any]]:
    """The scores of each lattice's edges, and the function that takes their gradients.

    The scorer may give an array for each lattice, or one array or Ragged for them all.
    """
    output, backprop = scorer(list(map(Lattice, lattices)), is_train)
    counts = [len(lattice.edges) for lattice in lattices]
    is_list = isinstance(output, list | tuple)
    parts = output if is_list else [output.dataXd if isinstance(output, Ragged) else output]
    expected = counts if is_list else [sum(counts)]
    shapes = [tuple(part.shape) if hasattr(part, "shape") else type(part) for part in parts]
    if len(shapes) != len(expected) or any(
        shape not in ((count,), (count, 1)) for shape, count in zip(shapes, expected, strict=True)
    ):
        raise InputError(
            f"the scorer {scorer.name} must give a score for each edge: for lattices of "
            f"{counts} edges it gave {', '.join(map(str, shapes))}"
        )
    scores = np.concatenate([to_numpy(part).ravel() for part in parts], dtype=np.float32)
    if not (abs(scores) < MAX_SCORE).all():
        raise InputError(
            f"the scorer {scorer.name} gave the score {scores[abs(scores).argmax()]}: "
            "lower training.optimizer.learn_rate"
        )

    def learn(gradients: list[np.ndarray]) -> Any:
        flat: Any = gradients if is_list else [np.concatenate(gradients)]
        shaped = [
            scorer.ops.asarray(one.reshape(part.shape))
            for one, part in zip(flat, parts, strict=True)
        ]
        if isinstance(output, Ragged):
            return backprop(Ragged(shaped[0], output.lengths))
        return backprop(shaped if is_list else shaped[0])

    return np.split(scores, np.cumsum(counts)[:-1]), learn


def check_storable(scorer: Model) -> None:
    for node in scorer.walk():
        for shim in node.shims:
            if not isinstance(shim, PyTorchShim):
                raise InputError(
                    f"the scorer's layer {node.name} holds a {type(shim).__name__}, whose weights "
                    "cannot be stored as plain arrays: use thinc's layers or PyTorchWrapper"
                )


def scorer_to_dict(scorer: Model) -> dict[str, Any]:
    """What `Model.to_bytes` keeps, but with arrays where that has a pickle of torch's."""
    stored: dict[str, Any] = {"layers": [node.name for node in scorer.walk()]}
    for number, node in enumerate(scorer.walk()):
        for name in filter(node.has_dim, node.dim_names):
            stored[f"{number} dim {name}"] = int(node.get_dim(name))
        for name in filter(node.has_param, node.param_names):
            stored[f"{number} param {name}"] = to_numpy(node.get_param(name)).copy()
        for name, value in node.attrs.items():
            with suppress(TypeError):  # such as a function, which the config provides
                stored[f"{number} attr {name}"] = serialize_attr(value, value, name, node)
        for place, shim in enumerate(node.shims):
            for name, tensor in shim._model.state_dict().items():
                plain = tensor.float() if tensor.is_floating_point() else tensor.long()
                stored[f"{number} shim{place} {name}"] = plain.cpu().numpy().copy()
    return stored


def load_scorer(scorer: Model, stored: dict[str, Any]) -> Model:
    """Fill a scorer that the config has just built. Raises ValueError if it is another model."""
    nodes, stored = list(scorer.walk()), dict(stored)
    if (layers := stored.pop("layers")) != [node.name for node in nodes]:
        raise ValueError(f"its scorer is {layers[0]}, and the config asks for {scorer.name}")
    states: dict[tuple[int, int], dict[str, np.ndarray]] = {}
    for key, value in stored.items():
        number, kind, name = key.split(" ", 2)
        node: Any = nodes[int(number)]
        if kind == "dim":
            node.set_dim(name, value)
        elif kind == "param":
            node.set_param(name, node.ops.asarray(value.copy()))
        elif kind == "attr":
            node.attrs[name] = deserialize_attr(node.attrs.get(name), value, name, node)
        else:
            states.setdefault((int(number), int(kind.removeprefix("shim"))), {})[name] = value
    for (node_number, place), state in states.items():
        import torch

        tensors = {name: torch.tensor(value) for name, value in state.items()}
        try:
            nodes[node_number].shims[place]._model.load_state_dict(tensors)
        except RuntimeError as error:
            raise ValueError(str(error)) from None
    return scorer
