"""The stray line breaks and spaces of text from PDFs and OCR, and offsets with and without them."""

import re
from bisect import bisect_left, bisect_right
from typing import NamedTuple

# Thai, Lao, Tibetan, Myanmar and Khmer; ideographs and kana; and the punctuation that is as wide.
_UNSPACED = (
    "[\u0e01-\u109f\u1780-\u17ff\u2e80-\u2fdf\u3001-\u312f\u31f0-\u9fff\uf900-\ufaff"
    "\uff01-\uff9f\U00020000-\U0003ffff]"
)
_BREAK, _SPACE = r" ?(?:\r\n|[\n\r\u2028])", "[ \xa0\u3000]"


class Gaps(NamedTuple):
    """A text, and the same with its gaps closed."""

    text: str
    closed: str
    removed: list[int]  # the offsets in `text` of the characters that `closed` lacks
    places: list[int]  # where each would be in `closed`

    def close(self, start: int, end: int) -> tuple[int, int]:
        return start - bisect_left(self.removed, start), end - bisect_left(self.removed, end)

    def reopen(self, start: int, end: int) -> tuple[int, int]:
        """A gap at either end stays outside the span."""
        return start + bisect_right(self.places, start), end + bisect_left(self.places, end)


def gap_pattern(line_breaks: bool, spaces: bool) -> re.Pattern[str] | None:
    """It finds a single break or space between unspaced characters. Its group finds a break with
    such a character on one side only, which parts words, but not sentences."""
    between = "|".join([_BREAK] * line_breaks + [_SPACE] * spaces)
    beside = rf"|((?<={_UNSPACED}){_BREAK}(?=\S)|(?<=\S){_BREAK}(?={_UNSPACED}))" * line_breaks
    return re.compile(f"(?<={_UNSPACED})(?:{between})(?={_UNSPACED}){beside}") if between else None


def find_gaps(pattern: re.Pattern[str] | None, text: str) -> Gaps:
    removed: list[int] = []

    def close(gap: re.Match[str]) -> str:
        if gap.lastindex:
            return " " * len(gap[0])
        removed.extend(range(*gap.span()))
        return ""

    closed = pattern.sub(close, text) if pattern else text
    return Gaps(text, closed, removed, [offset - i for i, offset in enumerate(removed)])
