"""Python objects as opaque rows, so that Ray neither infers nor changes users' column types."""

import pickle
from collections.abc import Iterator
from typing import Any

import pyarrow as pa
import ray.data


def deal(items: list[Any], hands: int) -> list[pa.Table]:
    return [wrap(items[first::hands]) for first in range(min(hands, len(items)))]


def wrap(items: list[Any]) -> pa.Table:
    return pa.table({"item": pa.array(map(pickle.dumps, items), pa.large_binary())})


def unwrap(table: pa.Table) -> Iterator[Any]:
    return map(pickle.loads, table["item"].to_pylist() if len(table) else [])


def collect(dataset: ray.data.Dataset) -> Iterator[Any]:
    for table in dataset.iter_batches(batch_size=None, batch_format="pyarrow"):
        yield from unwrap(table)
