"""The readings that characters and words may have."""

import re
from collections.abc import Iterator
from typing import Any

from ...characters.alphabet import usual_ideographs

HAN = "〇\u2e80-\u2fd5\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U0003ffff"
_SILENT = "\u00ad\u200b-\u200f\u2060\ufe00-\ufe0f\ufeff\U000e0100-\U000e01ef"
# What one syllable of a reading stands for: a character, or a run of anything else.
UNIT = re.compile(f"([{HAN}])[{_SILENT}]*|([^{HAN}{_SILENT}\\s]+)")
MAX_WORD = 8  # characters

Reading = list[str]  # its syllables


class ReadingDictionary:
    """Words are listed in one script, and `fold` leads to it. A character keeps its own syllables,
    which rule out some of a word's readings: 髮 is only fà, though 发 is fā too.

    Readings are in order, the likeliest first. Most of a word's syllables are the first of their
    characters, and those are stored as empty strings.
    """

    def __init__(self, data: dict[str, Any]) -> None:
        self.variants = str.maketrans(dict(unpack_rows(data["variants"])))
        self._characters = dict(unpack_rows(data["characters"]))
        self._words = dict(unpack_rows(data["words"]))

    def __contains__(self, folded: str) -> bool:
        return folded in self._words

    def fold(self, text: str) -> str:
        return text.translate(self.variants)

    def syllables(self, character: str) -> list[str]:
        """Those that it has by itself."""
        return self._characters.get(character, "").partition("|")[0].split()

    def readings(self, word: str) -> list[Reading]:
        """Of two characters or more."""
        folded = self.fold(word)
        if (listed := self._words.get(folded)) is None:
            return []
        usual = [(self.syllables(character) or [""])[0] for character in folded]
        found = [
            [own or first for own, first in zip(one.split(" "), usual, strict=False)]
            for one in listed.split("|")
        ]
        return [one for one in found if len(one) == len(word) and all(map(self._has, word, one))]

    def _has(self, character: str, syllable: str) -> bool:
        """After the bar come the syllables that it has only inside words."""
        return syllable in self._characters.get(character, "").replace("|", " ").split()

    def split(self, word: str) -> Iterator[tuple[str, list[Reading]]]:
        """Into the fewest listed words and single characters, with the readings of the words."""
        if len(word) < 2 or self.readings(word):
            return iter([(word, self.readings(word))])
        costs: list[tuple[int, int]] = [
            (0, 0)
        ]  # for each end: the pieces, and the last one's start
        for end in range(1, len(word) + 1):
            starts = range(max(end - MAX_WORD, 0), end - 1)
            listed = [start for start in starts if self.readings(word[start:end])]
            costs.append(min((costs[start][0] + 1, start) for start in (*listed, end - 1)))
        pieces, end = [], len(word)
        while end:
            pieces.append(word[costs[end][1] : end])
            end = costs[end][1]
        return ((piece, self.readings(piece)) for piece in reversed(pieces))


def units_of(word: str) -> list[str]:
    """Radicals and compatibility ideographs, as PDFs have them, become the usual characters."""
    return [usual_ideographs(han) or other for han, other in UNIT.findall(word)]


def unpack_rows(array: Any) -> Iterator[tuple[str, str]]:
    """From an array of UTF-8, with a tab after each cell."""
    cells = array.tobytes().decode().split("\t")
    return zip(cells[:-1:2], cells[1::2], strict=True)
