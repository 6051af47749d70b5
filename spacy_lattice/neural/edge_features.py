"""A scorer for ThincReranker that is made of a plain function."""

import traceback
import zlib
from collections.abc import Callable, Iterable, Iterator, Set
from typing import Any

import numpy as np
from thinc.api import Model, NumpyOps

from ..errors import InputError
from ..lattice.view import Edge, Lattice

FeatureFunction = Callable[[Edge, Lattice], Iterable[str]]


def build_edge_features(features: FeatureFunction, size: int = 2**20) -> Model:
    """Return a linear model over the strings that `features(edge, lattice)` gives.

    Each string is hashed to one of `size` weights, and an edge scores the sum of its strings'.
    """
    if not callable(features):
        raise ValueError("features must be a registered function that returns a function")
    if not 1 <= size <= 2**28:
        raise ValueError(f"size must be from 1 to {2**28}, not {size}")
    return Model(
        "edge_features",
        _forward,
        init=_initialize,
        dims={"size": size},
        params={"W": None},
        attrs={"features": features},
        ops=NumpyOps(),
    )


def _initialize(model: Model, X: Any = None, Y: Any = None) -> None:
    model.set_param("W", model.ops.alloc1f(model.get_dim("size")))


def _forward(model: Model, lattices: list[Lattice], is_train: bool) -> tuple[Any, Callable]:
    weights: Any = model.get_param("W")
    if weights.shape != (model.get_dim("size"),):
        raise InputError("the weights of EdgeFeatures do not fit its size")
    hashes, counts = [], []
    for lattice in lattices:
        for edge in lattice.edges:
            own = _hash_features(model.attrs["features"], edge, lattice)
            hashes += own
            counts.append(len(own))
    slots = np.array(hashes, np.int64) % len(weights)
    owners = np.repeat(np.arange(len(counts)), counts)

    def backprop(d_scores: np.ndarray) -> list[Any]:
        d_weights = np.zeros_like(weights)
        np.add.at(d_weights, slots, d_scores[owners])
        model.inc_grad("W", d_weights)
        return []

    return np.bincount(owners, weights[slots], len(counts)).astype(np.float32), backprop


def _hash_features(features: FeatureFunction, edge: Edge, lattice: Lattice) -> list[int]:
    try:
        found: Any = features(edge, lattice)
        if isinstance(found, Iterator | Set | tuple):
            found = list(found)
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        frame = frames[min(1, len(frames) - 1)]  # the user's function
        cause = f"{type(error).__name__}: {error}, for the edge {edge.text!r}"
        raise InputError.at(frame.filename, frame.lineno, cause) from error
    if not isinstance(found, list) or not all(isinstance(one, str) for one in found):
        raise InputError(
            f"a feature function must give a list of strings, and gave {found!r} for {edge.text!r}"
        )
    return [zlib.crc32(one.encode("utf-8", "surrogatepass")) for one in found]
