"""Trained weights as a model file keeps them: pruned, quantised to one byte, and sparse.

keys     each feature's hash
sizes    how many slots it has; a slot is a row of the matrix
counts   how many of its weights are not 0
places   where each of those lies in the feature's slots
values   the weight, in steps of `scale`
"""

from typing import TYPE_CHECKING, Any

import numpy as np

from ..native.frozen import FrozenTable
from ..native.memory import aligned_zeros

if TYPE_CHECKING:
    from ..training.feature_index import FeatureIndex
    from ..training.parameters import Parameters

Weights = dict[str, Any]  # arrays, and plain data such as the templates that they belong to

# No feature has these. At run time they are 0, and stand for every feature that was not kept; in
# training they hold the few dense weights, such as those of transitions.
RESERVED_SLOTS = 8


def quantise(index: "FeatureIndex", parameters: "Parameters", min_weight: float) -> Weights:
    width = parameters.width
    places, values = parameters.final_weights(min_weight)
    sparse = places >= RESERVED_SLOTS * width
    places, values = places[sparse], values[sparse]
    scale = max(float(np.abs(values).max(initial=0)), 1.0) / 127
    steps = np.rint(values / scale).astype(np.int8)
    places, steps = places[steps != 0], steps[steps != 0]
    sizes = index.sizes
    starts = _first_slots(sizes) * width
    features = np.searchsorted(starts, places, side="right") - 1
    kept, counts = np.unique(features, return_counts=True)
    return {
        "keys": index.keys[kept],
        "sizes": sizes[kept],
        "counts": counts.astype(np.min_scalar_type(counts.max(initial=0))),
        "places": (places - starts[features]).astype(np.min_scalar_type(RESERVED_SLOTS * width)),
        "values": steps,
        "scale": scale,
        "width": width,
        "dense": parameters.final_rows(RESERVED_SLOTS),
    }


def expand(weights: Weights, width: int) -> tuple[FrozenTable, np.ndarray]:
    """A table from key to first slot, and the matrix of steps, with rows padded to `width`."""
    slots, rows, columns = locate(weights, width)
    # The slots at the end keep a false hit in the table from reading past the matrix.
    matrix = aligned_zeros(int(weights["sizes"].sum()) + 2 * RESERVED_SLOTS, width, np.int16)
    matrix.reshape(-1)[rows * width + columns] = weights["values"]
    return FrozenTable(weights["keys"], slots.astype(np.uint32)), matrix


def scalar_table(weights: Weights) -> FrozenTable:
    """For features with one weight each: a table from key to that weight's steps."""
    check(weights, 1)
    return FrozenTable(weights["keys"], weights["values"].astype(np.int32).view(np.uint32))


def restore(weights: Weights, parameters: "Parameters") -> None:
    """Start training from stored weights. The index must have been made from them too."""
    _, rows, columns = locate(weights, parameters.width)
    parameters.matrix[rows, columns] = weights["values"] * np.float32(weights["scale"])
    parameters.matrix[:RESERVED_SLOTS, : weights["width"]] = weights["dense"]


def _first_slots(sizes: np.ndarray) -> np.ndarray:
    return np.cumsum(sizes, dtype=np.int64) - sizes + RESERVED_SLOTS


def check(weights: Weights, max_width: int) -> None:
    sizes, counts, places = weights["sizes"], weights["counts"], weights["places"]
    width, dense = weights["width"], weights["dense"]
    if not (
        isinstance(width, int)
        and 1 <= width <= max_width
        and sizes.dtype == np.uint8
        and counts.dtype.kind == places.dtype.kind == "u"
        and max(counts.itemsize, places.itemsize) <= 2
        and weights["values"].dtype == np.int8
        and weights["keys"].shape == sizes.shape == counts.shape == (len(sizes),)
        and weights["values"].shape == places.shape == (counts.sum(),)
        and sizes.max(initial=1) <= RESERVED_SLOTS
        and dense.shape == (RESERVED_SLOTS, width)
        and np.abs(dense).max() < 1e6
        and 1 / 128 < weights["scale"] < 1e6
    ):
        raise ValueError("its weights do not fit together")
    limits = width if (sizes == 1).all() else np.repeat(sizes * np.uint32(width), counts)
    if (places >= limits).any():
        raise ValueError("a weight lies outside its feature")


def locate(weights: Weights, max_width: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each feature's first slot, and each weight's row and column, once they are checked."""
    check(weights, max_width)
    slots, counts = _first_slots(weights["sizes"]), weights["counts"]
    rows, columns = np.divmod(weights["places"], np.uint16(weights["width"]))
    return slots, np.repeat(slots, counts) + rows, columns
