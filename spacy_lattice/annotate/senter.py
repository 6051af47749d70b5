"""Finds sentences in a script such as Thai, where a space may end one, or only a phrase."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice, pairwise
from typing import Any

from ..errors import InputError
from ..lattice.words import TaggedWords
from ..sentence import Sentence
from .classifier.kernel import Classifier
from .classifier.templates import Templates
from .sentences import find_sentences

START, INSIDE = "start", "inside"
# Of the word after a space.
SPACE = Templates([
    "0 word[-1]", "1 word", "2 pos[-1]", "3 pos", "4 pos[-1] pos", "5 word[-1] pos",
    "6 pos[-1] word", "7 word[-2] word[-1]", "8 word word[+1]", "9 pos[-2] pos[-1]",
    "a pos pos[+1]", "b pos pos[+1] pos[+2]", "c pos[-3] pos[-2] pos[-1]", "d word[-2]",
    "e word[+1]", "f word[+2]", "g word[-3]", "h word pos[+1]", "i pos[-2] word[-1]",
    "j tail[-1]", "k head", "l pos[+1] pos[+2] pos[+3]", "m word[+3]",
])  # fmt: skip
_GAP = re.compile(r"\s+")
_RUN = 20  # sentences that are run together as one training text


class Senter:
    """`data` is what a model file holds."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data, self.classifier = data, Classifier(data, SPACE)

    def __reduce__(self) -> tuple[Any, ...]:
        return Senter, (self.data,)

    @classmethod
    def train(cls, sentences: Iterable[Sentence]) -> "Senter":
        """The sentences are run together with a space between them."""
        from .classifier.trainer import train_classifier

        rows: list[list[str]] = []
        answers: list[str] = []
        for path, firsts in _run_together(one for one in sentences if not one.partial):
            places = _after_spaces(path.text, path)
            rows += SPACE.features(path, [(place, place + 1) for place in places])
            answers += [START if place in firsts else INSIDE for place in places]
        if START not in answers:
            raise InputError("sentence boundaries are learnt from two sentences or more")
        return cls(train_classifier(rows, answers))

    def find(self, text: str, path: TaggedWords) -> list[tuple[int, int]]:
        """As `find_sentences`, whose boundaries it keeps."""
        sentences, places = find_sentences(text, path), _after_spaces(text, path)
        labels = self.classifier.predict(path, [(place, place + 1) for place in places])
        firsts = {place for place, label in zip(places, labels, strict=True) if label == START}
        return list(pairwise(sorted(firsts.union(*sentences)))) if firsts else sentences


def _after_spaces(text: str, path: TaggedWords) -> list[int]:
    """The words, after the first, that follow whitespace. A user's word may have some inside."""
    found = ((gap.end(), path.first_from(gap.end())) for gap in _GAP.finditer(text))
    inner = ((at, place) for at, place in found if place and place < len(path))
    return [place for at, place in inner if path.extent(place, place + 1)[0] == at]


def _run_together(sentences: Iterator[Sentence]) -> Iterator[tuple[TaggedWords, set[int]]]:
    """Each text, with the numbers of the words that begin a sentence."""
    while run := list(islice(sentences, _RUN)):
        text, firsts = "", set()
        words: list[tuple[int, int, str, str]] = []
        for sentence in run:
            firsts.add(len(words))
            words += [(len(text) + a, len(text) + b, tag, pos) for a, b, tag, pos in sentence.words]
            text += f"{sentence.text} "
        yield TaggedWords(text, words), firsts
