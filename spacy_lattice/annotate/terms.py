"""Overlapping terms for a search index."""

import re
from collections import Counter
from collections.abc import Iterable
from math import inf
from typing import NamedTuple

from ..engine.scanner import Scanner
from ..lattice.packed import PackedLattice
from ..lattice.view import Lattice
from ..lattice.words import TaggedWords
from .vocabulary import Vocabulary

MAX_COMPOUND_WORDS = 4
# Lexicons list many syllables and bits of them, but as rare words. These ranks keep those out.
MAX_THAI_RANK, MAX_RANK_OF_TWO_THAI_LETTERS = 7500, 800
_LONGEST_THAI_COMPOUND = 60
# `re` compiles these on first use, which spares a cold start.
_HIRAGANA = "[ぁ-ゖ]+"
_THAI = "[ก-๎]"
_KATAKANA = "[ァ-ヺーｦ-ﾟ\u3099\u309a]"
# Letters that spell only sounds: between two of them, a word's part is one only by chance.
_SOUNDS = f"{_THAI}{{2}}|{_KATAKANA}{{2}}|.[ぁ-ゖー]"
_NAME_PART = r"[^·•‧∙⋅・･．.＝=\s]+"


class Term(NamedTuple):
    text: str
    start: int
    end: int


# A term's offsets and probability; and its text, if that is not what lies between them.
Candidate = tuple[int, int, float] | tuple[int, int, float, str]


def likely_terms(text: str, candidates: Iterable[Candidate], min_prob: float) -> list[Term]:
    return [
        Term(own[0] if own else text[start:end], start, end)
        for start, end, prob, *own in candidates
        if prob >= min_prob
    ]


def find_terms(
    scanner: Scanner, vocabulary: Vocabulary, packed: PackedLattice, path: TaggedWords
) -> list[Candidate]:
    """By start, and then by end: the lattice's words; and with an infinite probability the best
    words, those of `path`, their parts, and the user words and lexicon words that lie inside a best
    word or join several."""
    lattice, text = Lattice(packed), packed.text
    best, is_sounds = lattice.best.edges, re.compile(_SOUNDS).fullmatch
    spans = {*path.offsets, *((edge.start, edge.end) for edge in best)}
    # For each offset, the number of the best word that has the character there.
    word_at = {at: number for number, edge in enumerate(best) for at in range(edge.start, edge.end)}

    def cuts_sounds(at: int) -> bool:
        is_inside = at in word_at and best[word_at[at]].start < at
        return is_inside and bool(is_sounds(text, at - 1, at + 1))

    def is_fragment(start: int, end: int) -> bool:
        """Unless both it and what it leaves of a best word are words."""
        rests = [text[best[word_at[start]].start : start]] if cuts_sounds(start) else []
        rests += [text[end : best[word_at[end]].end]] if cuts_sounds(end) else []
        return bool(rests) and not all(_is_word(vocabulary, x) for x in (text[start:end], *rests))

    probs: Counter[tuple[int, int]] = Counter()
    for edge in lattice.edges:
        if not is_fragment(edge.start, edge.end):
            probs[edge.start, edge.end] += edge.prob  # type: ignore[assignment]
    for edge in best:
        parts = _name_parts(edge.text) or thai_parts(vocabulary, edge.text)
        spans.update((edge.start + start, edge.start + end) for start, end in parts)
    for start, end in scanner.lexicon.find_words(scanner.alphabet, text):
        if start not in word_at or end - 1 not in word_at:
            continue  # the lattice is another model's
        first, last = best[word_at[start]], best[word_at[end - 1]]
        if first is last:
            is_term = end - start > 1 and not first.text.isascii()
            is_term &= not (cuts_sounds(start) or cuts_sounds(end))
        else:
            n_words = word_at[end - 1] - word_at[start] + 1
            is_term = (first.start, last.end) == (start, end) and n_words <= MAX_COMPOUND_WORDS
            is_term &= not re.fullmatch(_HIRAGANA, text[start:end])  # particles spell words too
        if is_term:
            spans.add((start, end))
    for start, end, word in scanner.user_words.find(text):
        if word.parts != () and not _cuts_latin(text, start, end):
            spans.add((start, end))
    return [(*span, inf if span in spans else probs[span]) for span in sorted(spans.union(probs))]


def thai_parts(vocabulary: Vocabulary, word: str) -> set[tuple[int, int]]:
    """Where a Thai word is two common words, or one of those is again: the offsets of each."""
    parts: set[tuple[int, int]] = set()
    is_thai = len(word) <= _LONGEST_THAI_COMPOUND and re.match(_THAI, word)
    wholes = [(0, len(word))] if is_thai else []
    for start, end in wholes:
        for cut in range(start + 2, end - 1):
            if cut == start + 2 and word[start] in "เแโ" and word[cut] in "รลว":
                continue  # the vowel may go with both consonants, as in แกลง
            if _is_word(vocabulary, word[start:cut]) and _is_word(vocabulary, word[cut:end]):
                wholes += {(start, cut), (cut, end)} - parts
                parts |= {(start, cut), (cut, end)}
    return parts


def _is_word(vocabulary: Vocabulary, text: str) -> bool:
    """Of Thai letters or kana: whether they are more than a syllable that happens to be listed."""
    rank = vocabulary.rank(text)
    if rank is None or not re.match(_THAI, text):
        return rank is not None and len(text) > 2
    return len(text) > 1 and rank <= (
        MAX_THAI_RANK if len(text) > 2 else MAX_RANK_OF_TWO_THAI_LETTERS
    )


def _name_parts(word: str) -> list[tuple[int, int]]:
    """艾米丽 and 卡特森 in 艾米丽·卡特森, but nothing in 3.5万 or in an address."""
    if word.isalnum() or max(word) < "\u3041":
        return []
    parts = list(re.finditer(_NAME_PART, word))
    return [part.span() for part in parts] if all(part[0].isalpha() for part in parts) else []


def _cuts_latin(text: str, start: int, end: int) -> bool:
    """As US would cut USB."""
    pairs = (text[at - 1 : at + 1] for at in (start, end) if 0 < at < len(text))
    return any(pair.isascii() and (pair.isalpha() or pair.isdigit()) for pair in pairs)
