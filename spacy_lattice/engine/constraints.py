"""What a caller, or a corpus, has settled about a text."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from ..characters.alphabet import Alphabet
from ..errors import InputError
from ..lattice.tags import TagSet

FREE, CUT, JOIN = range(3)  # as `Cut` in characters/line.pxd

Span = Sequence[int | str | None]  # (start, end) or (start, end, tag)


class Constraints(NamedTuple):
    cuts: bytes  # FREE, CUT or JOIN for each offset, the text's end included
    forced_spans: list[tuple[int, int, int]]  # words in order: (start, end, what TagSet.find gave)
    complete: bool  # every word is given


def make_constraints(
    length: int,
    forced_spans: Iterable[tuple[int, int, int]] = (),
    cuts: Iterable[int] = (),
    joins: Iterable[int] = (),
    *,
    complete: bool = False,
) -> Constraints:
    """Constraints from parts that are known to fit the text and each other."""
    marks, forced_spans = bytearray(length + 1), sorted(forced_spans)
    for offset in joins:
        marks[offset] = JOIN
    for start, end, _ in forced_spans:
        marks[start : end + 1] = bytes([CUT, *[JOIN] * (end - start - 1), CUT])
    for offset in cuts:
        marks[offset] = CUT
    return Constraints(bytes(marks), forced_spans, complete)


def constrain(
    text: str, spans: Iterable[Span], boundaries: Iterable[int], tags: TagSet
) -> Constraints:
    """Constraints from a caller's words and boundaries, which are checked first."""
    clusters = Alphabet().spans(str.__str__(text))  # of a subclass, a plain copy
    inside_clusters = {offset for start, end in clusters for offset in range(start + 1, end)}
    starts, ends = {start for start, _ in clusters}, {end for _, end in clusters}

    def check(offset: object) -> int:
        if not isinstance(offset, int) and hasattr(offset, "__index__"):
            offset = offset.__index__()
        if not isinstance(offset, int) or not 0 <= offset <= len(text):
            raise InputError(f"offset {offset!r} is not in a text of {len(text)} characters")
        if offset in inside_clusters:
            raise InputError(f"offset {offset} is inside a grapheme cluster")
        return offset

    forced_spans = []
    for span in spans:
        if len(span) not in (2, 3):
            raise InputError(f"a span is (start, end) or (start, end, tag), not {span!r}")
        start, end = check(span[0]), check(span[1])
        if start >= end or start not in starts or end not in ends:
            raise InputError(f"the span {span!r} is empty, or begins or ends with whitespace")
        forced_spans.append((start, end, tags.filter_for(span[2] if len(span) == 3 else None)))
    forced_spans = sorted(set(forced_spans))
    for one, other in pairwise(forced_spans):
        if other[0] < one[1]:
            raise InputError(f"the spans {one[:2]} and {other[:2]} overlap")
    cuts = [check(offset) for offset in boundaries]
    marks = make_constraints(len(text), forced_spans).cuts
    for offset in cuts:
        if marks[offset] == JOIN:
            raise InputError(f"the boundary at {offset} is inside a span")
    return make_constraints(len(text), forced_spans, cuts)


def kept_spans(spans: Iterable[Any], boundaries: Iterable[int]) -> list[tuple[int, int]]:
    """The offsets of the spans, and each boundary as an empty span."""
    return [(int(span[0]), int(span[1])) for span in spans] + [
        (int(at), int(at)) for at in boundaries
    ]
