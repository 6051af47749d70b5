"""What is drawn: one arc for each candidate word, labelled with its tags."""

import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from ...lattice.grading import RIGHT, grade
from ...lattice.packed import PackedLattice
from ...lattice.view import Edge, Lattice
from ...sentence import Word

MAX_LINES = 4  # of a label, unless the best and gold tags need more; the tooltip has every tag
_WRAP_LENGTH = 8
_CUT_LENGTH = 16
_TAG_PARTS = re.compile(r"(?<=[^\x00-\x7f]-)(?=.)")  # 名詞-普通名詞-一般, but not -LRB-


class Line(NamedTuple):
    """A line of a label. `role` is its style: best, other, gold or missing."""

    tag: str
    share: str
    role: str

    def __str__(self) -> str:
        return f"{self.tag} {self.share}".strip()


class Arc(NamedTuple):
    """`role` is best, other, or missing for a gold word that is no candidate."""

    start: int
    end: int
    prob: float
    role: str
    gold: bool
    label: tuple[Line, ...]
    tooltip: tuple[str, ...]


def make_arcs(lattice: Lattice, gold: Sequence[Word]) -> list[Arc]:
    best = set(lattice.best.edges)
    grades = dict(zip(lattice.edges, grade(PackedLattice(lattice.to_bytes()), gold), strict=True))
    unmatched = {(word.start, word.end): word for word in gold}
    arcs = []
    for span, group in groupby(lattice.edges, key=lambda edge: (edge.start, edge.end)):
        edges = sorted(group, key=lambda edge: (edge not in best, -edge.prob))
        word = unmatched.pop(span, None)
        gold_tag = (word.tag or word.pos) if word and edges[0].tag else ""
        right = {edge.tag for edge in edges if gold_tag and grades[edge] == RIGHT}
        label = _label(edges, best, right)
        if gold_tag and not right:
            label += _lines(gold_tag, "0%", "missing")
        tooltip = [edges[0].text, *map(_describe, edges), *([_gold_note(word)] if word else [])]
        prob = min(1.0, sum(edge.prob for edge in edges))
        role = "best" if edges[0] in best else "other"
        arcs.append(Arc(*span, prob, role, word is not None, tuple(label), tuple(tooltip)))
    for span, word in unmatched.items():
        label = _lines(word.tag or word.pos, "", "missing")
        tooltip = [lattice.text[word.start : word.end], _gold_note(word), "not in the lattice"]
        arcs.append(Arc(*span, 0.0, "missing", True, tuple(label), tuple(tooltip)))
    return arcs


def _label(edges: list[Edge], best: set[Edge], gold_tags: set[str]) -> list[Line]:
    # Edges that differ only in their universal part of speech share a line.
    probs = dict.fromkeys((edge.tag for edge in edges), 0.0)
    for edge in edges:
        probs[edge.tag] += edge.prob
    roles = {edge.tag: "best" for edge in edges if edge in best} | dict.fromkeys(gold_tags, "gold")
    label: list[Line] = []
    hidden = 0
    for tag, prob in probs.items():
        share = _percent(prob)
        lines = _lines(tag, "" if share == "100%" else share, roles.get(tag, "other"))
        if tag in roles or not label or (not hidden and len(label + lines) <= MAX_LINES):
            label += lines
        else:
            hidden += 1
    return [*label, Line("", f"+{hidden} more", "other")] if hidden else label


def _lines(tag: str, share: str, role: str) -> list[Line]:
    first, *rest = _TAG_PARTS.split(tag, maxsplit=3)
    parts = [first]
    for part in rest:
        if len(parts[-1] + part) <= _WRAP_LENGTH:
            parts[-1] += part
        else:
            parts.append(part)
    parts = [p if len(p) <= _CUT_LENGTH else p[: _CUT_LENGTH - 1] + "…" for p in parts]
    lines = [*(Line(part, "", role) for part in parts[:-1]), Line(parts[-1], share, role)]
    return lines if tag or share else []


def _percent(prob: float) -> str:
    return f"{prob:.0%}" if prob > 0.005 else "<1%"


def _describe(edge: Edge) -> str:
    pos = f"({edge.pos})" if edge.pos not in ("", edge.tag) else ""
    return " ".join(filter(None, (edge.tag, pos, f"{edge.prob:.1%}")))


def _gold_note(word: Word) -> str:
    return f"gold {word.tag or word.pos}".strip()
