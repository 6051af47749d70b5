"""What the readers of all formats share."""

import re
from collections.abc import Iterable

from ..files.lines import quote
from ..upos import UPOS

Lines = Iterable[tuple[int, str]]
MARKUP_LINE = re.compile(r"\s*</?[A-Za-z][^<>]*>\s*")  # such as <S ID=12>, around a sentence


def origin(source: str, number: int) -> str:
    return f"{source}, line {number}"


def parse_upos(name: str) -> str:
    """Raises ValueError unless `name` is a universal tag, or empty."""
    if name in UPOS or not name:
        return name
    if name == "CONJ":  # its name in version 1 of Universal Dependencies
        return "CCONJ"
    raise ValueError(f"{quote(name)} is not a UPOS tag; those are {', '.join(sorted(UPOS))}")
