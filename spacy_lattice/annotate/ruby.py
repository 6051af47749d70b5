"""Divides each word's reading among its Han characters."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from ..lang.ja.numbers import spoken
from ..lattice.words import TaggedWords
from .readings.dictionary import HAN, UNIT

Ruby = tuple[int, int, str]  # offsets, and what is written above them

_TO_HIRAGANA = {code + 0x60: code for code in range(0x3041, 0x3097)}
_KANA = "ぁ-ゔァ-ヴー・ｦ-ﾟ\u3099\u309a"  # without ヶ, which stands for a kanji in 一ヶ月
_HAS_KANA = re.compile(f"[{_KANA}]")
_KANJI = re.compile(f"[{HAN}々〆]")
# Digits and letters that touch a kanji share its reading, as in 1人.
_RUN = re.compile(f"(?:(?![{_KANA}])[\\w{HAN}\ufe00-\ufe0f\U000e0100-\U000e01ef]|(?<=\\d)[,.])+")


def find_ruby(text: str, path: TaggedWords, readings: Sequence[str]) -> list[Ruby]:
    found: list[Ruby] = []
    for start, end, reading in _read_spans(path, readings):
        if _KANJI.search(word := text[start:end]):
            divide = _over_kanji if _HAS_KANA.search(reading) else _over_characters
            found += [(start + a, start + b, above) for a, b, above in divide(word, reading)]
    return found


def cover(text: str, ruby: Iterable[Ruby]) -> list[tuple[str, str]]:
    """The whole text in pieces, each with what is written above it, or nothing."""
    pieces, at = [], 0
    for start, end, above, *_ in ruby:
        pieces += [(text[at:start], ""), (text[start:end], above)]
        at = end
    return [piece for piece in (*pieces, (text[at:], "")) if piece[0]]


def _read_spans(path: TaggedWords, readings: Sequence[str]) -> list[Ruby]:
    """The words that have readings. In 一〇〇, the first of three words has that of them all."""
    spans: list[Ruby] = []
    sounds = spoken(path.words, readings)
    for (start, end), reading, sound in zip(path.offsets, readings, sounds, strict=True):
        if reading:
            spans.append((start, end, reading))
        elif not sound and _HAS_KANA.search(spans[-1][2]):
            spans[-1] = spans[-1][0], end, spans[-1][2]
    return spans


def _over_characters(word: str, reading: str) -> Iterator[Ruby]:
    units, syllables = list(UNIT.finditer(word)), reading.split()
    if len(units) != len(syllables):
        units = [unit for unit in units if unit[1]]
    if len(units) != len(syllables):  # as a user may write it: yínháng
        yield 0, len(word), reading
        return
    for unit, syllable in zip(units, syllables, strict=True):
        if unit[1] and not _KANJI.match(syllable):
            yield *unit.span(), syllable


def _over_kanji(word: str, reading: str) -> list[Ruby]:
    """The kana between two runs of kanji are looked for in the reading, as early as may be."""
    runs = [run.span() for run in _RUN.finditer(word) if _KANJI.search(run[0])]
    first, last, kana = runs[0][0], runs[-1][1], _hiragana(reading)
    kana = kana[_shared(_hiragana(word[:first]), kana[:-1]) :]
    kana = kana[: len(kana) - _shared(_hiragana(word[last:])[::-1], kana[:0:-1])]
    found, at = [], 0
    for (start, end), (after, _) in pairwise(runs):
        between = _hiragana(word[end:after])
        stop = kana.find(between, at + len(_KANJI.findall(word, start, end)), len(kana) - 1)
        if stop < 0:
            return [(first, last, kana)]
        found.append((start, end, kana[at:stop]))
        at = stop + len(between)
    return [*found, (*runs[-1], kana[at:])]


def _shared(one: str, other: str) -> int:
    """The length of their common beginning."""
    pairs = enumerate(zip(one, other, strict=False))
    return next((i for i, (a, b) in pairs if a != b), min(len(one), len(other)))


def _hiragana(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_TO_HIRAGANA)
