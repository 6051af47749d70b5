"""The default feature sets. See templates.py for the language."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from ..engine.inventory import Inventory
from ..lexicons.listings import LISTING_ATOMS
from .templates import parse_character_templates, parse_word_templates

CHARACTER_TEMPLATES = [
    *("char[i-2]", "char[i-1]", "char[i]", "char[i+1]", "char[i+2]"),
    *("char[i-2] char[i-1]", "char[i-1] char[i]", "char[i] char[i+1]", "char[i+1] char[i+2]"),
    *("char[i-2] char[i-1] char[i]", "char[i-1] char[i] char[i+1]", "char[i] char[i+1] char[i+2]"),
    "kind[i-1] kind[i] kind[i+1]",
    "kind[i-2] kind[i-1] kind[i] kind[i+1] kind[i+2]",
    "repeat[i] repeat[i+1] space[i] space[i+1]",
    # With a lexicon:
    *("begins[i-1] inside[i-1] ends[i-1]", "begins[i] inside[i] ends[i]"),
    "begins[i+1] inside[i+1] ends[i+1]",
    *("opener[i-1] closer[i-1]", "opener[i] closer[i]", "opener[i+1] closer[i+1]"),
    # Where words have spaces in them:
    *("run[i-1]", "run[i]", "run[i+1]", "run[i-1] run[i]", "run[i] run[i+1]"),
]

WORD_TEMPLATES = [
    *("word", "length kinds"),
    *(
        "char[start]",
        "char[end-1]",
        "char[start] char[start+1] length",
        "char[end-2] char[end-1] length",
    ),
    *("char[start-1]", "char[start-2] char[start-1]", "char[end]", "char[end] char[end+1]"),
    *("word char[start-1]", "word char[end]"),
    "kind[start-1] kind[start] kind[end-1] kind[end]",
    # With a lexicon:
    *("listed_tags", "listed1|listed2|listed3", "frequency length"),
]

PATH_TEMPLATES = [
    *("word tag", "length tag", "count length", "tag_count count tag"),
    *("seen char[start] length", "seen char[end-1] length"),
    *("previous.tag tag", "previous.word word", "previous.word tag", "previous.tag word tag"),
    # With a lexicon:
    *("frequency length seen", "listed_tags tag"),
]

_NEEDS_LEXICON = {"begins", "inside", "ends", "opener", "closer", *LISTING_ATOMS}


@dataclass
class FeatureSet:
    """`templates` replaces the default templates, and `extra` adds to them."""

    templates: list[str] | None = None
    extra: Sequence[str] = ()

    default: ClassVar[list[str]]

    def all(self) -> list[str]:
        return [*(self.default if self.templates is None else self.templates), *self.extra]

    def choose(self, inventory: Inventory) -> list[str]:
        """The templates without those that could tell this pipeline nothing."""
        idle = set() if inventory.spaced_words else {"run"}
        if not len(inventory.lexicon.arrays["depths"]):
            idle |= _NEEDS_LEXICON
        useful = [one for one in self.all() if idle.isdisjoint(re.findall(r"\w+", one))]
        return useful or self.all()


@dataclass
class CharacterFeatures(FeatureSet):
    """Features of a position in the text, for a generator."""

    default = CHARACTER_TEMPLATES

    def __post_init__(self) -> None:
        parse_character_templates(self.all())


@dataclass
class WordFeatures(FeatureSet):
    """Features of a candidate word, for a tagger."""

    default = WORD_TEMPLATES

    def __post_init__(self) -> None:
        parse_word_templates(self.all(), tagged=False)


@dataclass
class PathFeatures(FeatureSet):
    """Features of a tagged word and the one before it, for a reranker."""

    default = PATH_TEMPLATES

    def __post_init__(self) -> None:
        parse_word_templates(self.all(), tagged=True)
