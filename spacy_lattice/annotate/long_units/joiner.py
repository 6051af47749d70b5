"""Decides at each boundary between short units whether to join, and then tags each long unit."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import Any

from ...lang.ja.unidic import conjugation_of, tag_stem
from ...lattice.words import TaggedWords
from ...lexicons.user_words import UserWord
from ...sentence import Sentence
from ...upos import UPOS
from ..classifier.kernel import Classifier
from ..classifier.templates import Templates
from .kernel import JOIN, Grouper

CUT, SAME_TAG = "cut", "="
# Of the boundary before a word.
BOUNDARY = Templates([
    "0 word[-1] pos[-1]", "1 word pos", "2 tag[-1]", "3 tag", "4 tag[-1] tag", "5 pos[-1] pos",
    "6 word[-1] word", "7 word[-1] tag", "8 tag[-1] word", "9 word[-2] word[-1] word",
    "a word[-1] word word[+1]", "b tag[-2] tag[-1] pos", "c pos[-1] tag tag[+1]",
    "d pos[-2] word[-1] word", "e word[-1] word pos[+1]", "f word word[+1] word[+2]",
    "g word[-3] word[-2] word[-1] word", "h pos[-1] word word[+1]",
    "i word[-1] word word[+1] word[+2]", "j word[-2] word[-1] word word[+1]",
    "k pos[-2] pos[-1] pos pos[+1]", "l pos[-1]", "m pos", "n pos pos[+1]", "o tail[-1] tag",
], tag_stem)  # fmt: skip
UNIT = Templates([
    "0 whole", "1 size tag[last]", "2 size tag[last] pos[last]", "3 size word[last]",
    "4 size tag[last] tag", "5 size tag", "6 size tag[last] word[+1]", "7 size tag[last] pos[-1]",
    "8 size pos[last]", "9 size word", "a whole tag[+1]", "b size pos pos[last]",
    "c tag[inner] word[last]", "d whole pos[-1]",
], tag_stem)  # fmt: skip


class Joiner:
    """`data` is what a model file holds."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data, tagger = data, Classifier(data["tags"], UNIT)
        if not UPOS | {""} >= {label.partition(" ")[0] for label in tagger.labels}:
            raise ValueError("it has a label without a universal part of speech")
        self.grouper = Grouper(Classifier(data["boundaries"], BOUNDARY), tagger, _tags_for)

    def __reduce__(self) -> tuple[Any, ...]:
        return Joiner, (self.data,)

    @classmethod
    def train(cls, pairs: Iterable[tuple[Sentence, Sentence]]) -> "Joiner":
        """Each pair is one text in short units and in long ones."""
        from ..classifier.trainer import train_classifier

        boundaries: list[tuple[list[str], str]] = []
        tags: list[tuple[list[str], str]] = []
        for short, long in pairs:
            path, cuts = TaggedWords(short.text, short.words), {word.start for word in long.words}
            firsts = {word.start: i for i, word in enumerate(short.words)}
            ends = {word.end: i + 1 for i, word in enumerate(short.words)}
            rows = BOUNDARY.features(path, pairwise(range(1, len(path) + 1)))
            answers = [CUT if word.start in cuts else JOIN for word in short.words[1:]]
            boundaries += zip(rows, answers, strict=True)
            units = [word for word in long.words if word.start in firsts and word.end in ends]
            rows = UNIT.features(path, [(firsts[word.start], ends[word.end]) for word in units])
            for row, word in zip(rows, units, strict=True):
                is_same = word.tag == short.words[ends[word.end] - 1].tag
                tags.append((row, f"{word.pos} {SAME_TAG if is_same else tag_stem(word.tag)}"))
        if not boundaries or not tags:
            raise ValueError("the corpus has no sentence of two words or more")
        tables = (train_classifier(*zip(*examples, strict=True)) for examples in (boundaries, tags))
        return cls(dict(zip(("boundaries", "tags"), tables, strict=True)))

    def join(
        self,
        path: TaggedWords,
        kept: Iterable[Sequence[int]] = (),
        user_words: Iterable[tuple[int, int, UserWord]] = (),
    ) -> TaggedWords:
        """A short unit that is a user word, a part of one, or among the `kept` spans stays as it
        is, and an empty span is a boundary. Nothing is joined across whitespace."""
        spans = list(kept)
        for start, end, word in user_words:
            cuts = accumulate(map(len, (word.parts or ())[:-1]), initial=start)
            spans += pairwise([*cuts, end]) if word.parts != () else ()
        return self.grouper.group(path, spans)


def _tags_for(label: str, last_tag: str) -> tuple[str, str]:
    """A long unit conjugates as its last part does."""
    pos, _, stem = label.partition(" ")
    if stem == SAME_TAG:
        return last_tag, pos
    return stem[:-1] + conjugation_of(last_tag) if stem.endswith("-") else stem, pos
