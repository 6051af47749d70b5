"""Texts out of Arrow tables, and results into them."""

from typing import Any

import pyarrow as pa

from ..errors import InputError
from .columns import Columns
from .outcomes import Outcome

# By the attribute of an Analysis, in the order of the columns.
_LIST_TYPES = {
    "words": pa.string(),
    "tags": pa.string(),
    "pos": pa.string(),
    "offsets": pa.list_(pa.int32()),
    "confidences": pa.float32(),
}


def texts_of(table: pa.Table, columns: Columns) -> list[Any]:
    columns.require_text(table.column_names)
    columns.refuse_clash(table.column_names)
    column = table[columns.text]
    try:
        return list(column.to_pylist())
    except UnicodeDecodeError:  # Parquet's readers do not check their strings
        return list(map(_text_of, column))


def _text_of(value: pa.Scalar) -> Any:
    try:
        return value.as_py()
    except UnicodeDecodeError:
        return InputError("the text is not valid UTF-8")


def with_results(table: pa.Table, outcomes: list[Outcome], columns: Columns) -> pa.Table:
    """The types are fixed, so that a batch of bad or empty rows has those of every other."""
    arrays = [
        pa.array([getattr(outcome, name, None) for outcome in outcomes], pa.list_(item))
        for name, item in _LIST_TYPES.items()
    ]
    errors = [str(outcome) if isinstance(outcome, InputError) else None for outcome in outcomes]
    for name, array in zip(columns.added, [*arrays, pa.array(errors, pa.string())], strict=True):
        table = table.append_column(name, array)
    return table
