"""Texts out of Arrow tables, and results into them."""

from itertools import chain
from operator import attrgetter
from typing import Any

import numpy as np
import pyarrow as pa

from ..analysis.directory import LEMMATIZER
from ..analysis.pipeline import CompiledPipeline
from ..annotate.annotators import column
from ..errors import InputError
from ..output.jsonl import FORM_KEYS
from .columns import Columns
from .outcomes import Outcome


def texts_of(table: pa.Table, columns: Columns) -> list[Any]:
    columns.require_text(table.column_names)
    columns.refuse_clash(table.column_names)
    texts = table[columns.text]
    try:
        return list(texts.to_pylist())
    except UnicodeDecodeError:  # Parquet's readers do not check their strings
        return list(map(_text_of, texts))


def _text_of(value: pa.Scalar) -> Any:
    try:
        return value.as_py()
    except UnicodeDecodeError:
        return InputError("the text is not valid UTF-8")


def with_results(
    table: pa.Table, outcomes: list[Outcome], columns: Columns, pipeline: CompiledPipeline
) -> pa.Table:
    """The types are fixed, so that a batch of bad or empty rows has those of every other."""
    errors = [str(outcome) if isinstance(outcome, InputError) else None for outcome in outcomes]
    analyses = [outcome for outcome in outcomes if not isinstance(outcome, InputError)]
    paths = [column(one, "path") for one in analyses]
    is_bad = np.array([error is not None for error in errors], bool)
    ends = np.zeros(len(outcomes) + 1, np.int32)
    ends[1:][~is_bad] = list(map(len, paths))
    offsets, mask = pa.array(ends.cumsum(dtype=np.int32)), pa.array(is_bad, pa.bool_())

    def lists(items: Any, kind: Any = None) -> pa.Array:
        return pa.ListArray.from_arrays(offsets, pa.array(items, kind), mask=mask)

    def all_of(name: str) -> list[Any]:
        return list(chain.from_iterable(column(one, name) for one in analyses))

    spans = np.frombuffer(b"".join([path.data for path in paths]), np.int32).reshape(-1, 3)
    pairs = np.arange(0, 2 * len(spans) + 1, 2, dtype=np.int32)
    labels = paths[0].labels if paths else pipeline.labels  # one pipeline's paths share them
    arrays = [
        lists(list(chain.from_iterable(path.words for path in paths)), pa.string()),
        lists(pa.array(labels.tags, pa.string()).take(spans[:, 2].copy())),
        lists(pa.array(labels.pos, pa.string()).take(spans[:, 2].copy())),
        lists(pa.ListArray.from_arrays(pairs, spans[:, :2].ravel())),
        lists(all_of("confidences"), pa.float32()),
        pa.array(errors, pa.string()),
    ]
    for name, array in zip(columns.added, arrays, strict=True):
        table = table.append_column(name, array)
    forms = all_of("forms") if LEMMATIZER in pipeline.models else None
    for key in FORM_KEYS if forms is not None else ():
        if columns.prefix + key not in table.column_names:
            strings = list(map(attrgetter(key.removesuffix("s")), forms or ()))
            table = table.append_column(columns.prefix + key, lists(strings, pa.string()))
    return table
