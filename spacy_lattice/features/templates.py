"""The template language. A template names atoms, and its feature is their values taken together.

char[i-1] char[i]        the character before a position, and the one at it
word char[end]           a word, and the character after it
previous.tag tag         the tags of two words in a row
listed1|listed2 tag      two features that share their weights
"""

import re
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from ..lexicons.lexicon import LISTING_ATOMS
from ..native.names import hash_name

# In the order of `Grapheme` in characters/line.pxd.
# From "run" on, they need the rules or the lexicon.
GRAPHEME_ATOMS = (
    "char",
    "kind",
    "family",
    "space",
    "repeat",
    "run",
    "begins",
    "inside",
    "ends",
    "opener",
    "closer",
)
FIRST_MARK = GRAPHEME_ATOMS.index("run")
# In the order of `Atom` in words.pxd. From "tag" on, only a reranker has them.
WORD_ATOMS = (
    *("", "word", "length", "kinds", *LISTING_ATOMS),
    *("tag", "xpos", "upos", "count", "tag_count", "seen", "word_prob", "tag_prob", "form"),
)
FIRST_EDGE_ATOM = WORD_ATOMS.index("tag")

MAX_REACH = 3
MAX_TEMPLATES = 127  # their weights are summed in 16 bits
MAX_CHARACTER_ATOMS = 5
MAX_WORD_ATOMS = 4


class Probe(NamedTuple):
    """An atom of the grapheme at `anchor` + `offset`."""

    anchor: str
    offset: int
    atom: int


class Shape(NamedTuple):
    """Character templates that differ only by a shift, and so share one lookup a position."""

    seed: int
    probes: tuple[Probe, ...]  # the first is at offset 0
    shifts: tuple[int, ...]


class WordTemplate(NamedTuple):
    """Atoms are numbered as WORD_ATOMS and then the probes."""

    seed: int
    own: list[int]
    previous: list[int]


def parse_character_templates(templates: Sequence[str]) -> list[Shape]:
    _check_count(templates)
    shifts: dict[tuple[Probe, ...], set[int]] = {}
    for template in templates:
        probes = sorted(_parse_probe(name, template, ("i",)) for name in template.split())
        if not 1 <= len(probes) <= MAX_CHARACTER_ATOMS:
            raise ValueError(f"template {template!r} must have 1 to {MAX_CHARACTER_ATOMS} atoms")
        shift = probes[0].offset
        shape = tuple(probe._replace(offset=probe.offset - shift) for probe in probes)
        shifts.setdefault(shape, set()).add(shift)
    return [
        Shape(hash_name(f"{[p[1:] for p in shape]} {sorted(used)}", 8), shape, tuple(sorted(used)))
        for shape, used in shifts.items()
    ]


def parse_word_templates(
    templates: Sequence[str], *, tagged: bool
) -> tuple[list[WordTemplate], list[Probe]]:
    """With `tagged`, templates may name an edge's tag and the edge before it."""
    known = WORD_ATOMS[: None if tagged else FIRST_EDGE_ATOM]
    probes: list[Probe] = []

    def number(name: str, template: str) -> int:
        if name and name in known:
            return known.index(name)
        probe = _parse_probe(name, template, ("start", "end"), known[1:])
        if probe not in probes:
            probes.append(probe)
        return len(WORD_ATOMS) + probes.index(probe)

    parsed = []
    for template in templates:
        for names in product(*(choices.split("|") for choices in template.split())):
            own, previous = [], []
            for name in names:
                if tagged and name.startswith("previous."):
                    previous.append(number(name.removeprefix("previous."), template))
                else:
                    own.append(number(name, template))
            if not names or max(len(own), len(previous)) > MAX_WORD_ATOMS:
                raise ValueError(f"template {template!r} must have 1 to {MAX_WORD_ATOMS} atoms")
            parsed.append(WordTemplate(hash_name(" ".join(template.split()), 8), own, previous))
            _check_count(parsed)
    _check_count(parsed)
    return parsed, probes


def _parse_probe(
    name: str, template: str, anchors: Sequence[str], others: Sequence[str] = ()
) -> Probe:
    match = re.fullmatch(r"(\w+)\[([a-z]+)([+-]\d)?\]", name)
    if not match or match[1] not in GRAPHEME_ATOMS or match[2] not in anchors:
        places = " or ".join(f"[{anchor}]" for anchor in anchors)
        raise ValueError(
            f"template {template!r} has the unknown atom {name!r}. The atoms are: "
            f"{', '.join([*others, *GRAPHEME_ATOMS])}; "
            f"from 'char' on they take a place, as in {places}"
        )
    offset = int(match[3] or 0)
    if abs(offset) > MAX_REACH:
        raise ValueError(f"template {template!r} looks more than {MAX_REACH} characters away")
    return Probe(match[2], offset, GRAPHEME_ATOMS.index(match[1]))


def _check_count(templates: Sequence[object]) -> None:
    if not 1 <= len(templates) <= MAX_TEMPLATES:
        raise ValueError(f"there must be 1 to {MAX_TEMPLATES} templates, not {len(templates)}")
