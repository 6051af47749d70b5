"""Trains a Classifier, by AdaGrad on its softmax."""

from collections.abc import Sequence
from typing import Any

import numpy as np

STEP = 1 / 16  # of a stored weight
EPOCHS = 6
BATCH = 16
RATE = 0.2
MIN_WEIGHT = 0.25


def train_classifier(rows: Sequence[list[str]], answers: Sequence[str]) -> dict[str, Any]:
    """What a model file holds, given each example's features. Those that end with only small
    weights are left out."""
    labels, right = np.unique(answers, return_inverse=True)
    numbers: dict[str, int] = {}
    features = np.array([[numbers.setdefault(one, len(numbers)) for one in row] for row in rows])
    weights = np.zeros((len(numbers), len(labels)), np.float32)
    squares, dice = np.ones(len(numbers), np.float32), np.random.default_rng(0)
    for _ in range(EPOCHS):
        for batch in np.array_split(dice.permutation(len(rows)), len(rows) // BATCH + 1):
            active = features[batch]
            scores = weights[active].sum(axis=1)
            errors = np.exp(scores - scores.max(axis=1, keepdims=True))
            errors /= errors.sum(axis=1, keepdims=True)
            errors[np.arange(len(batch)), right[batch]] -= 1
            np.add.at(squares, active, (errors**2).max(axis=1, keepdims=True))
            steps = RATE / np.sqrt(squares[active])
            np.subtract.at(weights, active, steps[:, :, None] * errors[:, None, :])
    kept = np.abs(weights).max(axis=1) >= MIN_WEIGHT
    return {
        "labels": labels.tolist(),
        "features": [name for name, number in numbers.items() if kept[number]],
        "weights": np.rint(weights[kept] / STEP).clip(-127, 127).astype(np.int8),
    }
