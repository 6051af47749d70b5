"""The dictionaries that a pipeline is trained with, taken together."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from .connections import read_connections
from .entry import Entry
from .readers import find_matrix, read_entries


class Dictionary(NamedTuple):
    entries: Sequence[Entry] = ()
    connections: np.ndarray | None = None  # for the entries that have contexts


def read_dictionary(sources: Sequence[str | Path], *, costs: bool = True) -> Dictionary:
    """With `costs`, it has the connections of the first source that comes with them."""
    matrices = [find_matrix(source) if costs else None for source in sources]
    chosen = next(filter(None, matrices), None)
    entries: list[Entry] = []
    for source, matrix in zip(sources, matrices, strict=True):
        own = read_entries(source)
        if chosen and matrix != chosen:  # its ids may mean something else
            own = (entry._replace(contexts=None) for entry in own)
        entries += own
    if chosen is None:
        return Dictionary(entries)
    connections = read_connections(chosen)
    _check_contexts(entries, connections, chosen)
    return Dictionary(entries, connections)


def _check_contexts(entries: Iterable[Entry], connections: np.ndarray, path: Path) -> None:
    n_left, n_right = connections.shape
    for entry in entries:
        left, right = entry.contexts or (0, 0)
        if left >= n_left or right >= n_right:
            cause = (
                f"it lacks the context ids {left} and {right}, which sys.dic gives {entry.word!r}"
            )
            raise InputError.at(path, None, cause)
