"""The features of a span of words. A feature is a string: its template's name, and its atoms.

In "4 tag[-1] word[first]", the name is 4. An atom is `size` (1 or 2, for one word or more), `whole`
(the span's words), or a word's `word`, `tag`, `pos`, `head` or `tail` (its first or last
character) or `shape`. The word is the span's `first`, `last` or `inner` (its last but one), or is
-1 to -3 before it, or +1 to +3 after it. What is not there is empty.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from ...lattice.words import TaggedWords

# Both as in kernel.pyx.
KINDS = ("word", "tag", "pos", "head", "tail", "shape", "size", "whole")
PLACES = ("-3", "-2", "-1", "first", "inner", "last", "+1", "+2", "+3")


class Templates(NamedTuple):
    """Stored weights depend on these. `stem` gives the part of a tag that features have."""

    lines: Sequence[str]
    stem: Callable[[str], str] = str

    def parse(self) -> list[tuple[str, list[tuple[int, int]]]]:
        """Each one's name, and the numbers of its atoms' kinds and places."""
        return [(name, list(map(_atom, atoms))) for name, *atoms in map(str.split, self.lines)]

    def features(self, path: TaggedWords, spans: Iterable[tuple[int, int]]) -> Iterator[list[str]]:
        templates, words, tags = self.parse(), path.words, map(self.stem, path.tags)
        rows = [
            (w, tag, pos, w[0], w[-1], _shape(w))
            for w, tag, pos in zip(words, tags, path.pos, strict=True)
        ]
        rows += [("",) * 6] * 3  # on the left too, since negative places count from the end
        for first, end in spans:
            own = str(min(end - first, 2)), "".join(words[first:end])
            inner = end - 2 if end - first > 1 else -1
            places = (*range(first - 3, first + 1), inner, *range(end - 1, end + 3))
            values = [(*rows[place], *own) for place in places]
            yield [
                " ".join([name, *[values[place][kind] for kind, place in atoms]])
                for name, atoms in templates
            ]


def _shape(word: str) -> str:
    """Whether it begins in ASCII or has the middle dot of a foreign name; or else its length."""
    return (
        "a" if word[0].isascii() else "." if re.search("[·•‧・]", word) else str(min(len(word), 5))
    )


def _atom(text: str) -> tuple[int, int]:
    kind, place, *_ = re.split(r"[][]", f"{text}[first]")
    return KINDS.index(kind), PLACES.index(place)
