"""Lines up two segmentations of one text."""

from collections.abc import Iterator, Sequence

Offsets = Sequence[tuple[int, int]]


def common_spans(ours: Offsets, theirs: Offsets) -> Iterator[tuple[slice, slice]]:
    """The shortest runs of words, one from each side, that cover the same stretch of the text."""
    their_ends = {end: i for i, (_, end) in enumerate(theirs, 1)}
    first, their_first = 0, 0
    for after, (_, end) in enumerate(ours, 1):
        if their_after := their_ends.get(end):
            yield slice(first, after), slice(their_first, their_after)
            first, their_first = after, their_after
