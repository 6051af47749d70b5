"""How much a string looks like real Chinese or Japanese, rather than misread bytes."""

import re
from collections import Counter
from functools import cache
from math import log

from .frequent_characters import JAPANESE, SIMPLIFIED, TRADITIONAL

# Each national standard sets its everyday characters apart, as "level 1", in one range of codes.
_SCRIPTS = (
    (SIMPLIFIED, "gb2312", b"\xb0\xa1", b"\xd7\xf9"),
    (TRADITIONAL, "big5", b"\xa4\x40", b"\xc6\x7e"),
    (JAPANESE, "euc_jp", b"\xb0\xa1", b"\xcf\xd3"),
)
_PUNCTUATION = "，。、：；？！（）「」『』《》“”‘’…—·・\u3000"

# A weight is the log of how much likelier a character is in real text than in a misreading.
_TOP_WEIGHT = 2.5
_PUNCTUATION_WEIGHT = 1.5
_NEUTRAL_WEIGHT = 0.0
_LEVEL_1_WEIGHT = -1.2
_RARE_WEIGHT = -3.0
_FOREIGN_WEIGHT = -5.0
_ASCII = re.compile(r"[\x00-\x7f]+")


def plausibility(text: str) -> float:
    """Above zero for real text, by about one for each character. ASCII does not count."""
    counts = Counter(_ASCII.sub("", text))
    # A misreading repeats itself as faithfully as a text does, so a character counts twice at most.
    characters = [*counts, *(character for character, count in counts.items() if count > 1)]
    return max(map(sum, zip(*map(_weights, characters), strict=True)), default=0.0)


@cache
def _weights(character: str) -> tuple[float, ...]:
    return tuple(_weight(character, *script) for script in _SCRIPTS)


def _weight(character: str, frequent: str, codec: str, first: bytes, last: bytes) -> float:
    if (rank := frequent.find(character)) >= 0:
        return min(_TOP_WEIGHT, log(len(frequent) / (rank + 1)) + 0.3)
    if character in _PUNCTUATION:
        return _PUNCTUATION_WEIGHT
    if (
        "\uff01" <= character <= "\uff5e"
        or "\u3001" <= character <= "\u301f"
        or "①" <= character <= "⑳"
    ):
        return _NEUTRAL_WEIGHT
    code = character.encode(codec, "ignore")
    if first <= code <= last or ("\u3041" <= character <= "\u30ff" and frequent is JAPANESE):
        return _LEVEL_1_WEIGHT
    return _RARE_WEIGHT if code else _FOREIGN_WEIGHT
