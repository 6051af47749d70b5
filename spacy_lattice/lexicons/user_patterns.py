"""Regular expressions whose matches are words."""

import re
import sys
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from importlib import import_module
from typing import Any, NamedTuple

from ..characters.alphabet import Alphabet
from ..errors import InputError


class UserPattern(NamedTuple):
    """Model files hold these fields in this order."""

    source: str
    flags: int = 0
    tag: str = ""

    def check(self) -> "UserPattern":
        if not (isinstance(self.source, str) and isinstance(self.tag, str)):
            raise TypeError(f"a pattern and its tag must be strings, not {self.source!r}")
        parser = import_module("re._parser" if sys.version_info >= (3, 11) else "sre_parse")
        try:
            re.compile(self.source, self.flags)
            is_slow = _repeats_a_repeat(parser.parse(self.source, self.flags))
        except (re.error, OverflowError, RecursionError) as error:
            raise InputError(f"the pattern {self.source!r} is not valid: {error}") from None
        if is_slow:
            raise InputError(
                f"the pattern {self.source!r} repeats a repeat, as (a+)+ does, which can take "
                "exponential time: write it with one repeat"
            )
        return self


def find_matches(
    patterns: Sequence[UserPattern], alphabet: Alphabet, text: str
) -> Iterator[tuple[int, int, str]]:
    """Each match's offsets and tag, as whole graphemes with no whitespace at its ends. Of two that
    overlap, the earlier wins, and then the longer."""
    matches = sorted(
        (match.start(), -match.end(), number, tag)
        for number, (source, flags, tag) in enumerate(patterns)
        for match in re.finditer(source, text, flags)
        if match[0]
    )
    spans = alphabet.spans(text) if matches else []
    starts, ends, free = [start for start, _ in spans], [end for _, end in spans], 0
    for start, negated_end, _, tag in matches:
        first, after = bisect_right(ends, start), bisect_left(starts, -negated_end)
        if free <= first < after:
            yield starts[first], ends[after - 1], tag
            free = after


def _repeats_a_repeat(node: Any, is_repeated: bool = False) -> bool:
    """Whether an endless repeat in a parsed pattern can be all that another's turn matches."""
    if isinstance(node, tuple | list):
        return any(_repeats_a_repeat(part, is_repeated) for part in node)
    if not hasattr(node, "getwidth"):
        return False
    shortest = node.getwidth()[0]
    for i, (kind, value) in enumerate(node):
        is_alone = is_repeated and node[i : i + 1].getwidth()[0] == shortest
        is_endless = str(kind) in ("MAX_REPEAT", "MIN_REPEAT") and value[1] > 1000
        if (is_endless and is_alone) or _repeats_a_repeat(value, is_endless or is_alone):
            return True
    return False
