"""The template language for features of a word and the words around it on a path.

It has the atoms of a reranker's templates, without FIRST_ORDER_ATOMS, and more places:

previous2.tag previous.tag tag      three tags in a row; previous3 is the farthest
word next.tag                       a word and the tag after it
head.tag tag relation direction     a dependency
single                              whether the word is one character
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

from ...features.sets import FeatureSet
from ...features.templates import parse_word_templates
from ...native.names import hash_name

# In the order of `Place` and `Extra` in windows.pxd.
PLACES = ("", "previous", "previous2", "previous3", "next", "head")
EXTRA_ATOMS = ("single", "relation", "direction")
TAG_ATOMS = {"tag", "xpos", "upos"}
COUNT_ATOMS = {"count", "tag_count", "seen"}
FIRST_ORDER_ATOMS = {"word_prob", "tag_prob", "form"}
MAX_ATOMS = 6


class Term(NamedTuple):
    place: str
    atom: str


class Window(NamedTuple):
    seed: int
    terms: list[Term]


def parse_windows(templates: Sequence[str]) -> list[Window]:
    windows = []
    for template in templates:
        for names in product(*(choices.split("|") for choices in template.split())):
            if not 1 <= len(names) <= MAX_ATOMS:
                raise ValueError(f"template {template!r} must have 1 to {MAX_ATOMS} atoms")
            terms = [_parse_term(name, template) for name in names]
            windows.append(Window(hash_name(" ".join(template.split()), 8), terms))
    return windows


def terms_of(templates: Sequence[str]) -> list[Term]:
    return [term for window in parse_windows(templates) for term in window.terms]


def needs_tree(term: Term) -> bool:
    return term.place == "head" or term.atom in ("relation", "direction")


def reads_counts(templates: Sequence[str]) -> bool:
    return any(term.atom in COUNT_ATOMS for term in terms_of(templates))


def refuse_counts(templates: Sequence[str]) -> None:
    for template in templates:
        if reads_counts([template]):
            raise ValueError(
                f"template {template!r} has counts, which need a FirstOrderReranker "
                "or a PerceptronReranker"
            )


def check_history(templates: Sequence[str]) -> None:
    for template in templates:
        if any(term.place == "next" or needs_tree(term) for term in terms_of([template])):
            raise ValueError(
                f"template {template!r} looks ahead, which a search from left to right cannot"
            )


def _parse_term(name: str, template: str) -> Term:
    place, _, atom = name.rpartition(".")
    if place not in PLACES:
        places = ", ".join(PLACES[1:])
        raise ValueError(f"template {template!r} has the unknown place {place!r}: use {places}")
    if atom in FIRST_ORDER_ATOMS:
        raise ValueError(f"template {template!r} has {atom!r}, which only PathFeatures have")
    if atom not in EXTRA_ATOMS:
        parse_word_templates([atom], tagged=True)
    return Term(place, atom)


HISTORY_TEMPLATES = [
    *("word tag", "previous.word", "previous.tag"),
    *("previous2.tag previous.tag", "previous3.tag previous2.tag previous.tag"),
]


@dataclass
class HistoryFeatures(FeatureSet):
    """Features of a tagged word and up to three words before it."""

    default = HISTORY_TEMPLATES

    def __post_init__(self) -> None:
        check_history(self.all())

    @property
    def order(self) -> int:
        """How many words back the templates look."""
        return max((PLACES.index(term.place) for term in terms_of(self.all())), default=0)
