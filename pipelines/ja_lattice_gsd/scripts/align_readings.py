"""Divides the readings of another analyser's words among those of a pipeline."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from spacy_lattice import Analyzer
from spacy_lattice.annotate.forms.dictionary import LemmaDictionary
from spacy_lattice.annotate.forms.lemmatizer import Lemmatizer
from spacy_lattice.evaluation.alignment import common_spans
from spacy_lattice.lang.ja.numbers import is_numeral
from spacy_lattice.lexicons.mecab_features import to_katakana
from spacy_lattice.lexicons.readers import read_entries

KANA = re.compile("[ァ-ヺー]+")
KANJI = re.compile("[々\u3400-\u9fff]")
MAX_WORDS = 6  # that one reading is divided among

Record = dict[str, list[str]]
Spelled = Sequence[tuple[int, int, str]]  # words' offsets and readings


class Aligner:
    def __init__(self, model: str, unidic: Path) -> None:
        self.analyzer = Analyzer(model)
        senses = LemmaDictionary.build(read_entries(unidic)).data
        self.entries_of = cache(Lemmatizer({"senses": senses, "followers": []}).entries_of)
        self.divide = cache(self._divide)

    def label(self, text: str, given: Spelled) -> tuple[Record, list[tuple[int, int]]]:
        analysis = self.analyzer(text)
        words, offsets = analysis.words, analysis.offsets
        readings = [""] * len(words)
        for ours, theirs in common_spans(offsets, [word[:2] for word in given]):
            if all(parts := [word[2] for word in given[theirs]]):
                readings[ours] = self.divide("".join(parts), *words[ours]) or readings[ours]
        return {"words": words, "tags": analysis.tags, "readings": readings}, offsets

    def _divide(self, reading: str, *words: str) -> list[str] | None:
        """By the words' listed readings. Failing that, one word may have a new one. A numeral
        gets none, since rules read it."""
        reading = to_katakana(reading)
        if len(words) > MAX_WORDS or not KANA.fullmatch(reading):
            return None
        ways = list(self._divisions(reading, words, 0)) or list(self._divisions(reading, words, 1))
        if len(ways) != 1:
            return None
        return [one * (not is_numeral(word)) for word, one in zip(words, ways[0], strict=True)]

    def _divisions(self, reading: str, words: Sequence[str], n_new: int) -> Iterator[list[str]]:
        if not words:
            yield from [[]] * (not reading)
            return
        word = words[0]
        listed = {entry.reading for entry in self.entries_of(word)}
        may_be_new = (
            n_new and (KANJI.search(word) or not listed) and reading[:1] not in "ッンーャュョ"
        )
        for size in range(1, len(reading) + 1):
            is_known = reading[:size] in listed or reading[:size] == to_katakana(word)
            if is_known or (may_be_new and len(word) <= 2 * size <= 8 * len(word)):
                rests = self._divisions(reading[size:], words[1:], n_new - (not is_known))
                yield from ([reading[:size], *rest] for rest in rests)
