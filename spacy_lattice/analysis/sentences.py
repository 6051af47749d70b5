"""Groups a text's words into sentences."""

from bisect import bisect_left
from collections.abc import Sequence

from ..characters.sentences import sentence_starts


def first_words(text: str, starts: Sequence[int]) -> list[int]:
    """The places of the words that begin a sentence, but for the first, given each word's start.

    A mark inside a word, as in a URL, ends no sentence.
    """
    places = ((bisect_left(starts, offset), offset) for offset in sentence_starts(text))
    return [
        place for place, offset in places if 0 < place < len(starts) and starts[place] == offset
    ]


def sentence_spans(text: str, offsets: Sequence[tuple[int, int]]) -> list[tuple[int, int]]:
    firsts = [0, *first_words(text, [start for start, _ in offsets])] if offsets else []
    ends = [*firsts[1:], len(offsets)]
    return [
        (offsets[first][0], offsets[end - 1][1]) for first, end in zip(firsts, ends, strict=False)
    ]
