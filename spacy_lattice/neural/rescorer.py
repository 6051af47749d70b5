"""Turns the network's scores of characters into new scores for a lattice's edges."""

import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ..engine.rescorer import Rescorer
from ..engine.stage import Stage
from ..lattice.packed import PackedLattice

if TYPE_CHECKING:
    from .network import CharacterModel

BEGIN, MIDDLE, END, SINGLE = range(4)
_LINE = re.compile(r"[^\n\r\v\f\x85\u2028\u2029]+")


class Mix(NamedTuple):
    """The weights of the two scores. Their sum sets how confident the result is."""

    linear: float = 0.5
    neural: float = 0.5

    @classmethod
    def checked(cls, stored: Any) -> "Mix":
        mix = cls(*map(float, stored))
        if not all(0 <= weight <= 100 for weight in mix):
            raise ValueError("the weights of its two scores are out of range")
        return mix


class Window(NamedTuple):
    """The encoder reads from `start` to `end`, and its scores count from `first` to `last`."""

    start: int
    end: int
    first: int
    last: int


class NeuralScores(NamedTuple):
    is_read: np.ndarray  # for each edge
    gains: np.ndarray  # over the first pass's best path, on the same characters

    def apply(self, lattice: PackedLattice, mix: Mix) -> PackedLattice:
        scales = np.where(self.is_read, np.float32(mix.linear), np.float32(1))
        return lattice.rescored(scales, self.gains * np.float32(mix.neural))


class TransformerRescorer(Rescorer):
    def __init__(
        self,
        first_pass: Stage,
        model: "CharacterModel",
        mix: Mix,
        unsure_below: float,
        context: int,
    ) -> None:
        super().__init__(first_pass)
        self.model, self.mix, self.unsure_below, self.context = model, mix, unsure_below, context

    def rescore(self, lattices: list[PackedLattice]) -> list[PackedLattice]:
        return [
            lattice if scores is None else scores.apply(lattice, self.mix)
            for lattice, scores in zip(lattices, self.score(lattices), strict=True)
        ]

    def score(self, lattices: Sequence[PackedLattice]) -> list[NeuralScores | None]:
        """None for a lattice of which nothing is read."""
        windows = [list(self._windows(lattice)) for lattice in lattices]
        texts = [lattice.text for lattice in lattices]
        pieces = [
            text[w.start : w.end] for text, own in zip(texts, windows, strict=True) for w in own
        ]
        outputs, results = iter(self.model(pieces)), []
        for lattice, own in zip(lattices, windows, strict=True):
            rows, is_read = None, np.zeros(lattice.length, bool)
            for window, output in zip(own, outputs, strict=False):
                if rows is None:
                    rows = np.zeros((lattice.length, output.shape[1]), np.float32)
                start, _, first, last = window
                rows[first:last], is_read[first:last] = output[first - start : last - start], True
            results.append(None if rows is None else score_edges(lattice, rows, is_read))
        return results

    def _windows(self, lattice: PackedLattice) -> Iterator[Window]:
        text, size = lattice.text, self.model.network.window
        wanted = self._unsure_characters(lattice)
        for line in _LINE.finditer(text):
            bounds = np.flatnonzero(np.diff(wanted[line.start() : line.end()], prepend=0, append=0))
            runs: list[list[int]] = []
            for first, last in (bounds.reshape(-1, 2) + line.start()).tolist():
                if runs and first - runs[-1][1] <= 2 * self.context:
                    runs[-1][1] = last
                else:
                    runs.append([first, last])
            for first, last in runs:
                start = max(first - self.context, line.start())
                yield from split_window(
                    Window(start, min(last + self.context, line.end()), first, last), size
                )

    def _unsure_characters(self, lattice: PackedLattice) -> np.ndarray:
        """1 in each unsure word of the best path, and in its rivals."""
        if self.unsure_below >= 1:
            return np.ones(lattice.length, np.int8)
        edges, probs = lattice.edges, np.array(lattice.marginals()[0])
        unsure = _covered(
            edges[(edges["best"] == 1) & (probs <= self.unsure_below)], lattice.length
        )
        counts = np.concatenate([[0], np.cumsum(unsure)])
        return _covered(edges[counts[edges["end"]] > counts[edges["start"]]], lattice.length)


def split_window(window: Window, size: int) -> Iterator[Window]:
    """Windows of at most `size` characters, which overlap so that every character has context."""
    margin, first = size // 8, window.first
    while first < window.last:
        start = (
            max(first - margin, window.start) if window.end - window.start > size else window.start
        )
        end = min(start + size, window.end)
        last = min(end if end == window.end else end - margin, window.last)
        yield Window(start, end, first, last)
        first = last


def score_edges(lattice: PackedLattice, rows: np.ndarray, is_read: np.ndarray) -> NeuralScores:
    """An edge scores the log-probabilities of its characters' BMES labels and of its tag.

    The best path's own score is taken off, so that an edge that is only partly read can score 0.
    """
    edges, n_labels = lattice.edges, (rows.shape[1] - 4) // 2
    starts, ends, rows = edges["start"], edges["end"], np.nan_to_num(rows).clip(-1e4, 1e4)
    labels = _log_softmax(rows[:, :4])
    middles = np.concatenate([[0], np.cumsum(labels[:, MIDDLE], dtype=np.float64)])
    longer = labels[starts, BEGIN] + middles[ends - 1] - middles[starts + 1] + labels[ends - 1, END]
    scores = np.where(ends - starts == 1, labels[starts, SINGLE], longer)
    is_new = np.diff(starts, prepend=-1).astype(bool) | np.diff(ends, prepend=-1).astype(bool)
    tags = rows[starts[is_new], 4 : 4 + n_labels] + rows[ends[is_new] - 1, 4 + n_labels :]
    scores += _log_softmax(tags)[np.cumsum(is_new) - 1, edges["label"]]

    unread = np.concatenate([[0], np.cumsum(~is_read)])
    read, best = unread[ends] == unread[starts], edges["best"] == 1
    # A word of the best path that is only partly read has no score to take off.
    unread = np.concatenate([[0], np.cumsum(_covered(edges[best & ~read], len(rows)) | ~is_read)])
    read = unread[ends] == unread[starts]
    shares = np.zeros(len(rows) + 1)
    each = (scores * read / (ends - starts))[best]
    shares[starts[best]] += each
    shares[ends[best]] -= each
    before = np.concatenate([[0], np.cumsum(np.cumsum(shares))])
    return NeuralScores(read, ((scores - before[ends] + before[starts]) * read).astype(np.float32))


def _covered(edges: np.ndarray, length: int) -> np.ndarray:
    opened = np.bincount(edges["start"], minlength=length + 1)
    depth = np.cumsum(opened - np.bincount(edges["end"], minlength=length + 1))
    return (depth[:length] > 0).astype(np.int8)


def _log_softmax(rows: np.ndarray) -> np.ndarray:
    rows = rows - rows.max(axis=1, keepdims=True)
    return rows - np.log(np.exp(rows).sum(axis=1, keepdims=True))
