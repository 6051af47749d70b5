"""Between JSON's values, whose types may change from row to row, and Arrow's columns."""

import json
import math
from base64 import b64encode
from collections.abc import Iterable
from typing import Any

import pyarrow as pa

# For each key, the kinds of value that it has been seen with.
Kinds = dict[str, set[str]]

# The first that holds all of a key's kinds is its type. Anything else is kept as JSON text.
_TYPES = (
    ({"str"}, pa.string()),
    ({"bool"}, pa.bool_()),
    ({"int", "long"}, pa.int64()),
    ({"int", "float"}, pa.float64()),
)


def infer_kinds(objects: Iterable[dict[str, Any]]) -> Kinds:
    kinds: Kinds = {}
    for fields in objects:
        for key, value in fields.items():
            kinds.setdefault(key, set()).add(_kind(value))
    return kinds


def _kind(value: Any) -> str:
    if isinstance(value, int) and abs(value) > 2**53:  # a float would round it
        return "long" if -(2**63) <= value < 2**63 else "huge"
    return type(value).__name__


def to_table(objects: list[dict[str, Any]], kinds: Kinds, text_column: str) -> pa.Table:
    arrays = {}
    for key, seen in kinds.items():
        values = [fields.get(key) for fields in objects]
        type_ = next((type_ for held, type_ in _TYPES if seen - {"NoneType"} <= held), None)
        if key == text_column:  # one bad row must not turn every text into JSON
            values, type_ = [v if isinstance(v, str) else _as_json(v) for v in values], pa.string()
        elif type_ is None:
            values, type_ = list(map(_as_json, values)), pa.string()
        try:
            array = pa.array(values, type_)
        except UnicodeEncodeError:
            array = pa.array([value and _storable(value) for value in values], type_)
        arrays[_storable(key)] = array
    return pa.table(arrays)


def _as_json(value: Any) -> str | None:
    return None if value is None else json.dumps(value, ensure_ascii=False)


def _storable(text: str) -> str:
    """UTF-8 has no lone surrogates, so they are spelt as escapes."""
    return text.encode(errors="backslashreplace").decode()


def to_objects(table: pa.Table) -> list[dict[str, Any]]:
    names, columns = table.column_names, map(_json_values, table.columns)
    return [dict(zip(names, row, strict=True)) for row in zip(*columns, strict=True)]


def _json_values(column: pa.ChunkedArray) -> list[Any]:
    try:
        return list(map(_json_value, column.to_pylist()))
    except (ValueError, OverflowError):  # a string that is not UTF-8, or a date past 9999
        return list(map(_json_value_or_null, column))


def _json_value_or_null(scalar: pa.Scalar) -> Any:
    try:
        return _json_value(scalar.as_py())
    except (ValueError, OverflowError):
        return None


def _json_value(value: Any) -> Any:
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, dict):
        return {key: _json_value(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_json_value, value))
    if isinstance(value, bytes):
        return b64encode(value).decode()
    return value.isoformat() if hasattr(value, "isoformat") else str(value)
