"""Tells the kinds of name apart: by a word's tag if that says, and else by a classifier."""

from collections.abc import Iterable, Sequence
from typing import Any

from ...lattice.words import TaggedWords
from ...lexicons.foreign_tags import name_type
from ...lexicons.user_words import UserWord
from ...sentence import Sentence
from ..classifier.kernel import Classifier
from ..classifier.templates import Templates
from .kernel import NameFinder

FEATURE = "NameType"
NAME_TYPES = ("Prs", "Geo", "Com")
NAME = Templates([
    "0 word", "1 head", "2 tail", "3 head tail", "4 word[-1]", "5 word[+1]", "6 tag[-1] tag[+1]",
    "7 tail[-1]", "8 tail[+1]", "9 word[+1] word[+2]", "a word[-2] word[-1]", "b head tag[+1]",
    "c tail word[+1]", "d tag[-1]", "e tag[+1]", "f word[+1] tail[+2]", "g tail[-2] word[-1]",
    "h shape", "i shape head", "j shape tail", "k shape tag[+1]",
])  # fmt: skip


class NameTyper:
    """`data` is what a model file holds. With none, it goes by tags and user words alone."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data, classifier = data, Classifier(data, NAME) if data else None
        if classifier and not {*NAME_TYPES, ""}.issuperset(classifier.labels):
            raise ValueError("it has a label that is no kind of name")
        self._finder = NameFinder(classifier, _type_of)

    def __reduce__(self) -> tuple[Any, ...]:
        return NameTyper, (self.data,)

    @classmethod
    def train(cls, sentences: Iterable[Sentence]) -> "NameTyper":
        """From the `NameType` of each proper noun. One without any is of some other kind."""
        from ..classifier.trainer import train_classifier

        rows: list[list[str]] = []
        answers = []
        for sentence in sentences:
            places = [i for i, word in enumerate(sentence.words) if _type_of(*word[2:]) is None]
            path = TaggedWords(sentence.text, sentence.words)
            rows += NAME.features(path, [(i, i + 1) for i in places])
            answers += [_gold(sentence.syntax[i].morph) if sentence.syntax else "" for i in places]
        if not any(answers):
            raise ValueError(f"no PROPN has a {FEATURE} of {' or '.join(NAME_TYPES)}")
        return cls(train_classifier(rows, answers))

    def types(
        self, path: TaggedWords, user_words: Sequence[tuple[int, int, UserWord]] = ()
    ) -> list[str]:
        types = self._finder.find(path)
        for start, end, word in reversed(user_words):  # so that the first has the last say
            first, count = path.first_from(start), len(word.parts or "1")
            if not word.name_type or first is None or first + count > len(types):
                continue
            if path.extent(first, first + count) == (start, end):
                types[first : first + count] = [word.name_type] * count
        return types


def _type_of(tag: str, pos: str) -> str | None:
    return name_type(tag) or (None if pos == "PROPN" else "")


def _gold(morph: str) -> str:
    """Treebanks may tell a person's given name from the surname."""
    value = dict(pair.partition("=")[::2] for pair in morph.split("|")).get(FEATURE)
    return "Prs" if value in ("Giv", "Sur") else value if value in NAME_TYPES else ""
