"""A search's two thresholds. A reranker that has learnt from large lattices does better on small
ones than one that has only met those."""

from typing import Protocol


class Thresholds(Protocol):
    threshold: float
    train_threshold: float | None


def check_thresholds(search: Thresholds, least: float) -> None:
    values = {"threshold": search.threshold, "train_threshold": training_threshold(search)}
    for name, value in values.items():
        if not least <= value <= 1:
            raise ValueError(f"{name} must be from {least} to 1, not {value}")


def training_threshold(search: Thresholds) -> float:
    return search.threshold if search.train_threshold is None else search.train_threshold
