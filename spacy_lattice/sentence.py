"""Annotated text: what corpus readers give, and trainers and scorers take."""

from dataclasses import dataclass, field
from typing import NamedTuple


class Word(NamedTuple):
    """A span of a text. A tag (XPOS) or pos (UPOS) that is not known is empty."""

    start: int
    end: int
    tag: str = ""
    pos: str = ""


class Syntax(NamedTuple):
    """What a treebank says of a word beyond its tags. `head` indexes the sentence's words."""

    lemma: str = ""
    morph: str = ""
    head: int | None = None
    dep: str = ""


@dataclass(frozen=True)
class Sentence:
    """A text and its words, in order.

    In a partial sentence, `words` holds only the words that are marked whole, and `cuts` and
    `joins` hold the other offsets that are known to be, and not to be, boundaries.
    """

    text: str
    words: tuple[Word, ...]
    partial: bool = False
    cuts: tuple[int, ...] = ()
    joins: tuple[int, ...] = ()
    syntax: tuple[Syntax, ...] = ()
    origin: str = field(default="", compare=False)  # "file, line 12", for error messages

    @property
    def forms(self) -> list[str]:
        return [self.text[word.start : word.end] for word in self.words]
