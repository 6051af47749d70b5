"""A text a line, with `|` between its words, as in the Thai corpora. `| |` is a space."""

import re
from collections.abc import Iterator
from itertools import accumulate

from ..sentence import Sentence
from .parsing import Lines, origin
from .spacing import sentence_from_starts

_BEST_MARKUP = re.compile(r"</?(NE|AB|POEM)>")
_TAGGED = re.compile(r"(.+)/([A-Z]{2,6})")


def read(lines: Lines, source: str) -> Iterator[Sentence]:
    for number, line in lines:
        cells = [cell for cell in _BEST_MARKUP.sub("", line).split("|") if cell]
        tagged = [_TAGGED.fullmatch(cell) for cell in cells]
        if 2 * sum(map(bool, tagged)) <= sum(not cell.isspace() for cell in cells):
            tagged = [None] * len(cells)
        cells = [match[1] if match else cell for cell, match in zip(cells, tagged, strict=True)]
        places = zip(accumulate(map(len, cells), initial=0), cells, strict=False)
        starts = [start + len(cell) - len(cell.lstrip()) for start, cell in places]
        forms, tags = [cell.strip() for cell in cells], [one[2] if one else "" for one in tagged]
        yield sentence_from_starts(
            "".join(cells), starts, forms, tags, None, origin(source, number)
        )
