"""Decides at each boundary between short units whether to join, and then tags each long unit."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from ...sentence import UPOS, Sentence
from ..forms.chooser import Form
from .classifier import Classifier, Row

JOIN, CUT, SAME_TAG = "join", "cut", "="
# The end of a UniDic tag that names how the word conjugates. A long unit has its last part's.
_CONJUGATION = re.compile("(?<=.)-(.段|[上下]一段|.行変格|文語|助動詞|形容詞|無変化).*")
_MARGIN = 3


class LongUnit(NamedTuple):
    start: int
    end: int
    tag: str
    pos: str
    parts: slice  # of the short units

    def form(self, words: Sequence[str], forms: Sequence[Form]) -> Form:
        """Its lemma, reading and norm, given those of the short units. Only its end inflects."""
        words, forms = words[self.parts], forms[self.parts]
        if len(words) == 1:
            return forms[0]
        pairs = list(zip(words, forms, strict=True))
        lemmas, norms = [*words], [word if form.inflection else form.norm for word, form in pairs]
        inflection = forms[-1].inflection if _CONJUGATION.search(self.tag) else ""
        if inflection:
            lemmas[-1] = norms[-1] = forms[-1].lemma
        has_reading = any(form.reading for form in forms)
        reading = "".join(form.reading or word for word, form in pairs) if has_reading else ""
        return Form("".join(lemmas), reading, "".join(norms), inflection)


class Joiner:
    """`data` is what a model file holds."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data = data
        self.boundaries, self.tagger = Classifier(data["boundaries"]), Classifier(data["tags"])
        if not UPOS | {""} >= {label.partition(" ")[0] for label in self.tagger.labels}:
            raise ValueError("it has a label without a universal part of speech")

    @classmethod
    def train(cls, pairs: Iterable[tuple[Sentence, Sentence]]) -> "Joiner":
        """Each pair is one text in short units and in long ones."""
        boundaries: list[tuple[Row, str]] = []
        tags: list[tuple[Row, str]] = []
        for short, long in pairs:
            context = _Context(
                short.forms, [w.tag for w in short.words], [w.pos for w in short.words]
            )
            firsts = {word.start: i for i, word in enumerate(short.words)}
            ends = {word.end: i + 1 for i, word in enumerate(short.words)}
            cuts = {word.start for word in long.words}
            boundaries += [
                (context.boundary(i), CUT if start in cuts else JOIN)
                for start, i in firsts.items()
                if i
            ]
            for word in long.words:
                if word.start in firsts and word.end in ends:
                    own = short.words[ends[word.end] - 1].tag
                    label = f"{word.pos} {SAME_TAG if word.tag == own else _stem(word.tag)}"
                    tags.append((context.unit(firsts[word.start], ends[word.end]), label))
        if not boundaries or not tags:
            raise ValueError("the corpus has no sentence of two words or more")
        tables = (
            Classifier.train(*zip(*examples, strict=True)).data for examples in (boundaries, tags)
        )
        return cls(dict(zip(("boundaries", "tags"), tables, strict=True)))

    def join(
        self,
        text: str,
        offsets: Sequence[tuple[int, int]],
        tags: Sequence[str],
        pos: Sequence[str],
        kept: Iterable[tuple[int, int]] = (),
    ) -> list[LongUnit]:
        """A short unit that is among the `kept` spans stays as it is, and an empty span is a
        boundary. Nothing is joined across whitespace."""
        kept = set(kept)
        whole = kept.intersection(offsets)
        cuts = {offset for span in kept if span in whole or span[0] == span[1] for offset in span}
        context = _Context([text[start:end] for start, end in offsets], tags, pos)
        free = [i for i in range(1, len(offsets)) if offsets[i - 1][1] == offsets[i][0] not in cuts]
        answers = self.boundaries.predict(list(map(context.boundary, free)))
        joined = {i for i, answer in zip(free, answers, strict=True) if answer == JOIN}
        groups = list(pairwise(i for i in range(len(offsets) + 1) if i not in joined))
        labels = self.tagger.predict([context.unit(*group) for group in groups])
        units = []
        for (first, end), label in zip(groups, labels, strict=True):
            own = offsets[first] in whole
            tag, upos = (tags[first], pos[first]) if own else _tags_for(label, tags[end - 1])
            units.append(
                LongUnit(offsets[first][0], offsets[end - 1][1], tag, upos, slice(first, end))
            )
        return units


class _Context:
    """The features of a text's short units. Stored weights depend on these."""

    def __init__(self, words: Sequence[str], tags: Sequence[str], pos: Sequence[str]) -> None:
        blank = [""] * _MARGIN  # on the left too, since negative places count from the end
        self.words, self.pos = [*words, *blank], [*pos, *blank]
        self.tags = [*map(_stem, tags), *blank]

    def boundary(self, i: int) -> Row:
        """Of the boundary before a word: `a` and `b` are on its left, `c` and `d` on its right."""
        words, tags, pos = self.words, self.tags, self.pos
        a, b, c, d = words[i - 2], words[i - 1], words[i], words[i + 1]
        ta, tb, tc, td = tags[i - 2], tags[i - 1], tags[i], tags[i + 1]
        pa, pb, pc, pd = pos[i - 2], pos[i - 1], pos[i], pos[i + 1]
        return [
            f"0 {b} {pb}", f"1 {c} {pc}", f"2 {tb}", f"3 {tc}", f"4 {tb} {tc}", f"5 {pb} {pc}",
            f"6 {b} {c}", f"7 {b} {tc}", f"8 {tb} {c}", f"9 {a} {b} {c}", f"a {b} {c} {d}",
            f"b {ta} {tb} {pc}", f"c {pb} {tc} {td}", f"d {pa} {b} {c}", f"e {b} {c} {pd}",
            f"f {c} {d} {words[i + 2]}", f"g {words[i - 3]} {a} {b} {c}", f"h {pb} {c} {d}",
            f"i {b} {c} {d} {words[i + 2]}", f"j {a} {b} {c} {d}", f"k {pa} {pb} {pc} {pd}",
            f"l {pb}", f"m {pc}", f"n {pc} {pd}", f"o {b[-1:]} {tc}",
        ]  # fmt: skip

    def unit(self, first: int, end: int) -> Row:
        words, tags, pos = self.words, self.tags, self.pos
        size, whole, last = min(end - first, 2), "".join(words[first:end]), words[end - 1]
        own = f"{size} {tags[end - 1]}"
        return [
            f"0 {whole}", f"1 {own}", f"2 {own} {pos[end - 1]}", f"3 {size} {last}",
            f"4 {own} {tags[first]}", f"5 {size} {tags[first]}", f"6 {own} {words[end]}",
            f"7 {own} {pos[first - 1]}", f"8 {size} {pos[end - 1]}", f"9 {size} {words[first]}",
            f"a {whole} {tags[end]}", f"b {size} {pos[first]} {pos[end - 1]}",
            f"c {tags[end - 2] if size > 1 else ''} {last}", f"d {whole} {pos[first - 1]}",
        ]  # fmt: skip


@lru_cache(1 << 12)
def _stem(tag: str) -> str:
    return _CONJUGATION.sub("-", tag)


@lru_cache(1 << 12)
def _tags_for(label: str, last_tag: str) -> tuple[str, str]:
    pos, _, stem = label.partition(" ")
    conjugation = _CONJUGATION.search(last_tag)
    if stem == SAME_TAG:
        return last_tag, pos
    return stem[:-1] + (conjugation[0] if conjugation else "") if stem.endswith("-") else stem, pos
