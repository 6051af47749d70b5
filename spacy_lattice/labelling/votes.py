"""Settles the teachers' disagreements about where words end."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..evaluation.crossings import Span, crossing_words


class Verdict(NamedTuple):
    """The words of a stretch of text at whose two ends all the teachers cut."""

    words: list[Span]
    outcome: str  # "kept", "mended" or "vetoed"


def vote(first: Sequence[Span], others: Sequence[Sequence[Span]]) -> Iterator[Verdict]:
    """The first teacher's words stand, even where they are finer or coarser than another's: that
    is its standard. They are suspect where they cross another's, or join what all others cut."""
    for own, *theirs in _stretches([first, *others]):
        ends = {end for _, end in own}
        votes = Counter(end for words in theirs for _, end in words)
        crossed = any(crossing_words(own, words) for words in theirs)
        agreed = (end for end, n in votes.items() if n == len(theirs) > 1)
        missed = {end for end in agreed if own[0][0] < end < own[-1][1]} - ends
        if not crossed and not missed:
            yield Verdict(own, "kept")
            continue
        # It takes two others to outvote the first.
        lone = {end for end in ends if crossed and len(theirs) > 1 and not votes[end]}
        mended = list(pairwise([own[0][0], *sorted((ends | missed) - lone)]))
        is_unbroken = all(one[1] == other[0] for one, other in pairwise(own))
        if is_unbroken and not any(crossing_words(mended, words) for words in theirs):
            yield Verdict(mended, "mended")
        else:
            yield Verdict(own, "vetoed")


def _stretches(teachers: Sequence[Sequence[Span]]) -> Iterator[list[list[Span]]]:
    """Each teacher's words, up to each offset at which all of them end one."""
    shared = set.intersection(*({end for _, end in words} for words in teachers))
    last = teachers[0][-1][1] if teachers[0] else 0
    places = [0] * len(teachers)
    for end in sorted({end for end in shared if end < last} | {last} - {0}):
        stretch = []
        for number, words in enumerate(teachers):
            first = places[number]
            while places[number] < len(words) and words[places[number]][1] <= end:
                places[number] += 1
            stretch.append(list(words[first : places[number]]))
        yield stretch
