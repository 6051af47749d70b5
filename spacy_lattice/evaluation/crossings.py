"""Words that are wrong by any standard of segmentation."""

from bisect import bisect_right
from collections.abc import Sequence

Span = tuple[int, int]


def crossing_words(words: Sequence[Span], others: Sequence[Span]) -> list[Span]:
    """The words that overlap one of the others without holding it or lying inside it.

    Both lists are in order. Against 马/上/下来, the word 上下 crosses, and 马上 does not.
    """
    starts = [start for start, _ in others]

    def word_around(offset: int) -> Span | None:
        at = bisect_right(starts, offset) - 1
        return others[at] if at >= 0 and others[at][0] < offset < others[at][1] else None

    return [
        (start, end)
        for start, end in words
        if ((left := word_around(start)) and left[1] < end)
        or ((right := word_around(end)) and right[0] > start)
    ]
