"""Breaks the text into rows, and finds a place for each arc and label.

A cell is the text between two neighbouring nodes. It is set as one run, so clusters stay whole.
"""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from ...characters.alphabet import Alphabet
from .arcs import Arc
from .lettering import text_width

ROW_WIDTH = 800
TEXT_SIZE = 24
LABEL_SIZE = 11
LINE_HEIGHT = 14
RISE = 28  # of the lowest arcs, which must clear the characters
LABEL_GAP = 6
_OVERHANG = 100  # of a last row, so that a full stop does not get a row of its own
_LANE_GAP = 9
_CELL_PADDING = 24
_LABEL_PADDING = 14
_SPACE_WIDTH = 14
_MAX_CLUSTERS = 20  # in a cell, so that a long address can wrap
_LINE_END = re.compile("\r\n|[\n\r\v\f\x85\u2028\u2029]")


class Cell(NamedTuple):
    text: str
    centre: float


class PlacedArc(NamedTuple):
    """The part of an arc that is in one row. The best path rises, and all others hang."""

    arc: Arc
    left: float
    right: float
    height: float
    starts_here: bool
    ends_here: bool

    @property
    def reach(self) -> float:
        return self.height + LABEL_GAP + LINE_HEIGHT * len(self.arc.label)


class Row(NamedTuple):
    cells: list[Cell]
    arcs: list[PlacedArc]
    width: float


def lay_out(text: str, arcs: list[Arc]) -> list[Row]:
    arcs = sorted(arcs, key=lambda arc: (arc.end - arc.start, -arc.prob))
    nodes = {offset for arc in arcs for offset in (arc.start, arc.end)}
    rows = []
    for start, end in _lines(text):
        stops = _stops(text, sorted({start, end, *(n for n in nodes if start < n < end)}))
        for row_stops in _wrap(text, stops, _within(arcs, stops)):
            rows.append(_place(text, row_stops, _within(arcs, row_stops)))
    return rows


def label_width(arc: Arc) -> float:
    return max((text_width(str(line), LABEL_SIZE) for line in arc.label), default=0)


def _lines(text: str) -> Iterator[tuple[int, int]]:
    ends = [offset for match in _LINE_END.finditer(text) for offset in match.span()]
    spans = zip([0, *ends[1::2]], [*ends[::2], len(text)], strict=True)
    return ((start, end) for start, end in spans if text[start:end].strip())


def _stops(text: str, nodes: list[int]) -> list[int]:
    """The offsets between cells."""
    stops = set(nodes)
    for start, end in pairwise(nodes):
        if end - start > _MAX_CLUSTERS:
            clusters = Alphabet().spans(text[start:end])
            stops.update(start + at for at, _ in clusters[_MAX_CLUSTERS::_MAX_CLUSTERS])
    return sorted(stops)


def _within(arcs: list[Arc], stops: list[int]) -> list[Arc]:
    return [arc for arc in arcs if arc.start < stops[-1] and arc.end > stops[0]]


def _cells_under(arc: Arc, stops: list[int]) -> range:
    return range(bisect_left(stops, arc.start), bisect_right(stops, arc.end) - 1)


def _positions(text: str, stops: list[int], arcs: list[Arc]) -> list[float]:
    """Where each stop lies, once cells are wide enough for the labels of their arcs."""
    runs = (text[start:end] for start, end in pairwise(stops))
    widths = [
        _SPACE_WIDTH if run.isspace() else text_width(run, TEXT_SIZE) + _CELL_PADDING
        for run in runs
    ]
    for arc in arcs:
        cells = _cells_under(arc, stops)
        lack = max(0, label_width(arc) + _LABEL_PADDING - sum(widths[cell] for cell in cells))
        for cell in cells:
            widths[cell] += lack / len(cells)
    return [0.0, *accumulate(widths)]


def _wrap(text: str, stops: list[int], arcs: list[Arc]) -> Iterator[list[int]]:
    """A row ends where it cuts the fewest arcs, and then as late as it can."""
    positions = _positions(text, stops, arcs)
    cut = [0.0] * len(stops)
    for arc in arcs:
        for stop in _cells_under(arc, stops)[1:]:
            cut[stop] += 1 + arc.prob
    first = 0
    while positions[-1] - positions[first] > ROW_WIDTH + _OVERHANG and first < len(stops) - 2:
        last = max(first + 1, bisect_right(positions, positions[first] + ROW_WIDTH) - 1)
        last = min(range(last, (first + last) // 2, -1), key=cut.__getitem__)
        yield stops[first : last + 1]
        first = last
    yield stops[first:]


def _place(text: str, stops: list[int], arcs: list[Arc]) -> Row:
    positions = _positions(text, stops, arcs)
    floors = [float(RISE)] * len(stops)  # under each cell, the first depth that is free
    placed = []
    for arc in arcs:
        under = _cells_under(arc, stops)
        height = RISE if arc.role == "best" else max(floors[cell] for cell in under)
        left, right = positions[under.start], positions[under.stop]
        part = PlacedArc(arc, left, right, height, arc.start >= stops[0], arc.end <= stops[-1])
        placed.append(part)
        if arc.role != "best":
            floors[under.start : under.stop] = [part.reach + _LANE_GAP] * len(under)
    cells = [
        Cell(text[start:end], (left + right) / 2)
        for (start, end), (left, right) in zip(pairwise(stops), pairwise(positions), strict=True)
    ]
    return Row(cells, placed, positions[-1])
