"""A small softmax classifier over features that are strings."""

from collections.abc import Sequence
from typing import Any

import numpy as np

STEP = 1 / 16  # of a stored weight
EPOCHS = 6
BATCH = 16
RATE = 0.2
MIN_WEIGHT = 0.25

Row = list[str]  # an example's features: as many in every row


class Classifier:
    """`data` is what a model file holds: labels, features, and each feature's weights."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data, self.labels = data, list(map(str, data["labels"]))
        self.numbers = {str(name): i for i, name in enumerate(data["features"], 1)}
        if data["weights"].shape != (len(self.numbers), len(self.labels)) or not self.labels:
            raise ValueError("its weights do not fit its features and labels")
        self.weights = np.pad(data["weights"], ((1, 0), (0, 0)))  # for the unknown features

    def predict(self, rows: Sequence[Row]) -> list[str]:
        if not rows:
            return []
        number = self.numbers.get
        features = np.array([[number(name, 0) for name in row] for row in rows]).T
        scores = np.zeros((len(rows), len(self.labels)), np.int32)
        for column in features:
            scores += self.weights[column]
        return [self.labels[best] for best in scores.argmax(axis=1).tolist()]

    @classmethod
    def train(cls, rows: Sequence[Row], answers: Sequence[str]) -> "Classifier":
        """By AdaGrad. The features that end with only small weights are left out."""
        labels, right = np.unique(answers, return_inverse=True)
        numbers: dict[str, int] = {}
        features = np.array(
            [[numbers.setdefault(one, len(numbers)) for one in row] for row in rows]
        )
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
        return cls(
            {
                "labels": labels.tolist(),
                "features": [name for name, number in numbers.items() if kept[number]],
                "weights": np.rint(weights[kept] / STEP).clip(-127, 127).astype(np.int8),
            }
        )
