"""Normalised terms for ranked retrieval, alike for documents and queries."""

import re
import unicodedata
from functools import lru_cache

from ..lattice.words import TaggedWords
from .forms.form import Form
from .terms import thai_parts
from .vocabulary import Vocabulary

_HAN = "\u3005\u3007\u3400-\u9fff\U00020000-\U0003ffff"
_KATAKANA = "ァ-ヺー"
_HAN_CHARACTERS = re.compile(f"[{_HAN}]").findall
_PAIRS = re.compile(f"(?=([{_HAN}]{{2}}|[{_KATAKANA}]{{2}}))").findall
_IS_PAIR = re.compile(f"[{_HAN}{_KATAKANA}ぁ-ゖ]{{2}}").fullmatch
_PIECES = re.compile(f"[{_HAN}]+|[{_KATAKANA}]+|[a-zà-öø-ɏ0-9]+").findall
_NUMBER = re.compile(r"\d[\d.,:]*").fullmatch
_FUNCTION_WORDS = frozenset(["ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"])
# A pair with one of these is rare by chance, as 是哪 is, and would outweigh a query's real terms.
_UNPAIRED = frozenset(["DET", "PART", "PRON"])
# Simplified text keeps these in a few words, so no table that converts single characters has them.
_BOTH_SCRIPTS = str.maketrans("著藉瞭", "着借了")


def find_index_terms(
    vocabulary: Vocabulary, path: TaggedWords, forms: list[Form]
) -> list[tuple[str, ...]]:
    """For each word its own terms, after the pair that it makes with the word before.

    Words give precision. Characters and pairs find what the two sides cut in different ways.
    """
    is_chinese = vocabulary.fold("們") == "们"

    def fold(word: str) -> str:
        folded = vocabulary.fold(word)
        return folded.translate(_BOTH_SCRIPTS) if is_chinese else folded

    found, before, before_end = [], "", -1
    for text, pos, form, (start, end) in zip(
        path.words, path.pos, forms, path.offsets, strict=True
    ):
        word = fold(text)
        norm = word if form.norm in (text, "") else fold(form.norm)
        terms = _word_terms(word, norm, pos in _FUNCTION_WORDS)
        if "ก" <= norm < "๏" and pos not in _FUNCTION_WORDS:
            terms += tuple(norm[a:b] for a, b in sorted(thai_parts(vocabulary, norm)))
        if start == before_end and pos not in _UNPAIRED:
            if _IS_PAIR(pair := before[-1:] + word[:1]):
                terms = (pair, *terms)
            elif _NUMBER(before) and _HAN_CHARACTERS(word[:1]):
                terms = (before + word[0], *terms)  # 1925年
        found.append(terms)
        before, before_end = word, -1 if pos in _UNPAIRED else end
    return found


@lru_cache(1 << 15)
def _word_terms(word: str, norm: str, is_function_word: bool) -> tuple[str, ...]:
    """No term has a space in it, so that a list of them can be joined and split again."""
    if not any(one.isalnum() or unicodedata.category(one) == "So" for one in word):
        return ()
    wholes = norm.split()
    if is_function_word:
        return tuple(wholes)
    parts = [*_HAN_CHARACTERS(word), *_PAIRS(word)]
    if not (word.isalnum() or _NUMBER(word)) and len(pieces := _PIECES(word)) > 1:
        parts += [piece for piece in pieces if len(piece) > 1 and piece not in parts]
    return (*wholes, *(part for part in parts if part not in wholes))
