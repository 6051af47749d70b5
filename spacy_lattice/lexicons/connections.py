"""MeCab's `matrix.bin`: what it costs for one word to follow another, by their context ids."""

from pathlib import Path

import numpy as np

from ..errors import InputError
from ..files.text import unreadable_file

_SPARE_COLUMNS = 16
_ROUNDS = 4


def read_connections(path: Path) -> np.ndarray:
    """A row for each left id of the second word, and a column for each right id of the first."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise unreadable_file(path, error) from None
    n_columns, n_rows = (int.from_bytes(data[at : at + 2], "little") for at in (0, 2))
    if not n_rows * n_columns or len(data) != 4 + 2 * n_rows * n_columns:
        cause = f"it has {len(data)} bytes for {n_columns} by {n_rows} costs"
        raise InputError.at(path, None, f"not a usable MeCab matrix: {cause}")
    return np.frombuffer(data, "<i2", offset=4).reshape(n_rows, n_columns)


def factorise(
    matrix: np.ndarray, row_uses: np.ndarray, column_uses: np.ndarray, rank: int
) -> tuple[np.ndarray, np.ndarray]:
    """A vector for each row and each column, whose products approximate the matrix.

    The cells that are used most are fitted best. UniDic's 72 MB become less than one.
    """
    # In single precision, the result would depend on the processor and on its number of threads.
    row_weights, column_weights = (np.sqrt(uses + 1.0)[:, None] for uses in (row_uses, column_uses))
    weighted = matrix * row_weights
    weighted *= column_weights.T
    # Subspace iteration: a full SVD of UniDic's matrix takes minutes.
    shape = matrix.shape[1], rank + _SPARE_COLUMNS
    across = np.random.default_rng(0).standard_normal(shape)
    for _ in range(_ROUNDS):
        basis = np.linalg.qr(weighted @ across)[0]
        across = weighted.T @ basis
    columns, values, turn = np.linalg.svd(across, full_matrices=False)
    rows = (basis @ turn.T * values)[:, :rank] / row_weights
    columns = columns[:, :rank] / column_weights
    # The SVD may flip the sign of any pair of vectors.
    signs = np.copysign(1, np.take_along_axis(columns, np.abs(columns).argmax(axis=0)[None], 0))
    rows, columns = rows * signs, columns * signs
    # Rounding costs least where the two sides are equally large.
    balance = np.sqrt(np.maximum(np.abs(rows).max(axis=0), 1e-3) / np.abs(columns).max(axis=0))
    return _rounded(rows / balance, rank), _rounded(columns * balance, rank)


def _rounded(vectors: np.ndarray, rank: int) -> np.ndarray:
    rounded = np.zeros((len(vectors), rank), np.int16)
    rounded[:, : vectors.shape[1]] = np.rint(vectors)
    return rounded
