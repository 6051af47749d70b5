"""The default feature sets. See templates.py for the language."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from ..engine.resources import SharedResources
from ..lexicons.lexicon import LISTING_ATOMS
from .templates import parse_character_templates, parse_word_templates


def _window(template: str, first: int, last: int) -> list[str]:
    """The template moved to each offset from `first` to `last`."""

    def move(shift: int) -> str:
        moved = re.sub(r"\[i([+-]\d)?\]", lambda m: f"[i{int(m[1] or 0) + shift:+}]", template)
        return moved.replace("+0", "")

    return [move(shift) for shift in range(first, last + 1)]


CHARACTER_TEMPLATES = [
    *_window("char[i]", -2, 2),
    *_window("char[i] char[i+1]", -2, 1),
    *_window("char[i] char[i+1] char[i+2]", -2, 0),
    *_window("kind[i] kind[i+1] kind[i+2]", -2, 0),
    *_window("opener[i] closer[i] repeat[i] space[i]", -1, 1),
    *_window("family[i] begins[i] ends[i]", -2, 2),
    *_window("begins[i] inside[i] ends[i]", -1, 1),
    *_window("run[i]", -1, 1),
    *_window("run[i] run[i+1]", -1, 0),
]

WORD_TEMPLATES = [
    # The word itself
    "word",
    "char[start]",
    "char[end-1]",
    "char[start] char[start+1] length",
    "char[end-2] char[end-1] length",
    "family[start] length listed1",
    "family[start+1] length",
    # What is around it
    "char[start-1]",
    "char[end]",
    "char[start-2] char[start-1]",
    "char[end] char[end+1]",
    "word char[start-1]",
    "word char[end]",
    "kind[start-1] kinds kind[end] length",
    "family[start-1] length",
    "run[start-1]",
    "run[end]",
    # What the lexicon says
    "listed1 frequency",
    "listed1|listed2|listed3",
    "listed_tags char[start-1]",
    "listed_tags char[end]",
    "listed_forms char[end]",
]

PATH_TEMPLATES = [
    # How well the corpus and the lexicon know the word
    "word tag",
    "tag_count count tag",
    "tag_prob tag_count",
    "count frequency length",
    "listed_tags tag seen",
    "listed_forms tag seen",
    "listed_forms length seen",
    # How sure the first pass was
    "word_prob seen length",
    "tag_prob seen tag",
    # What a word looks like, above all one that the corpus lacks
    "seen char[end-1] tag",
    "seen kinds length frequency",
    # How it follows the word before
    "previous.tag tag length seen",
    "previous.tag previous.length previous.seen tag",
    "previous.tag word tag",
    "previous.word previous.tag tag",
    "previous.word word",
    "previous.listed_forms tag",
    "previous.listed_tags previous.tag listed_tags tag",
    "previous.tag previous.seen previous.kinds tag seen kinds",
    "previous.tag tag char[end-1]",
    # The characters around the two, which stand in for a third word
    "previous.tag previous.char[start-1] tag",
    "previous.tag tag kind[end] kinds",
    # How it is conjugated, if it has this tag
    "form tag seen",
    "previous.form tag",
    "previous.form word",
    "previous.form form",
    "previous.tag form tag",
]

_LEXICON_ATOMS = {"begins", "inside", "ends", "opener", "closer", *LISTING_ATOMS}


@dataclass
class FeatureSet:
    """`templates` replaces the default templates, and `extra` adds to them."""

    templates: list[str] | None = None
    extra: Sequence[str] = ()

    default: ClassVar[list[str]]

    def all(self) -> list[str]:
        return [*(self.default if self.templates is None else self.templates), *self.extra]

    def choose(self, resources: SharedResources) -> list[str]:
        """The templates without those whose atoms never vary in this pipeline, and without those
        that need costs if it has none."""
        idle = set() if resources.spaced_words else {"run"}
        if not len(resources.lexicon.arrays["depths"]):
            idle |= _LEXICON_ATOMS
        useful = [one for one in self.all() if not idle >= _atoms(one)]
        if resources.lexicon.costs is None:
            useful = [one for one in useful if "form" not in _atoms(one)]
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


def _atoms(template: str) -> set[str]:
    return set(re.findall(r"\w+", re.sub(r"\[.*?\]|previous\.", "", template)))
