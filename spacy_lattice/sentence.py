"""Annotated text: what corpus readers give, and trainers and scorers take."""

from dataclasses import dataclass, field
from typing import NamedTuple

from .errors import InputError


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

    def words_in(self, text: str) -> tuple[Word, ...]:
        """The words with their offsets in `text`, which may be spaced in another way."""
        if text == self.text:
            return self.words
        ours = [i for i, character in enumerate(self.text) if not character.isspace()]
        theirs = [i for i, character in enumerate(text) if not character.isspace()]
        if "".join(text.split()) != "".join(self.text.split()):
            raise InputError(f"the gold text {self.text[:30]!r} is not the text {text[:30]!r}")
        moved = dict(zip(ours, theirs, strict=True))
        return tuple(
            word._replace(start=moved[word.start], end=moved[word.end - 1] + 1)
            for word in self.words
        )
