"""Readings for what a dictionary lacks or misreads."""

import re
import unicodedata
from collections.abc import Callable
from string import ascii_uppercase

TO_KATAKANA = {code: code + 0x60 for code in range(0x3041, 0x3097)}
_KANA = re.compile("[ぁ-ゖァ-ヺー・〜]+")
_JAPANESE = re.compile("[ぁ-ゖァ-ヺ々\u3400-\u9fff]")
_SCRIPT_RUN = re.compile(r"\d[\d,.]*\d|\d|[ァ-ヺー]+|[A-Za-z]+")
_GLOSS = re.compile("(?<=[々\u3400-\u9fff])[(（《]([ぁ-ゖ]{1,12})[)）》]")
_LETTER_NAMES = (
    "エー ビー シー ディー イー エフ ジー エイチ アイ ジェー ケー エル エム エヌ オー ピー "
    "キュー アール エス ティー ユー ブイ ダブリュー エックス ワイ ゼット"
)
_LETTERS = dict(zip(ascii_uppercase, _LETTER_NAMES.split(), strict=True))
_MAX_GUESSED = 24  # characters


def guess_reading(
    word: str, is_listed: Callable[[str], object], read_nouns: Callable[[list[str]], list[str]]
) -> str:
    """Of a word that the dictionary lacks, from its parts; or nothing."""
    if _KANA.fullmatch(word):
        return word.translate(TO_KATAKANA)
    if word.isascii() and word.isupper() and word.isalpha() and len(word) <= 4:
        return "".join(map(_LETTERS.__getitem__, word))
    if not _JAPANESE.search(word) or not 1 < len(word) <= _MAX_GUESSED:
        return ""
    parts, start = [], 0
    while start < len(word):  # the longest listed words, from the left
        if run := _SCRIPT_RUN.match(word, start):
            end = run.end()
        else:
            ends = range(len(word) - (start == 0), start + 1, -1)
            end = next((end for end in ends if is_listed(word[start:end])), start + 1)
        parts.append(word[start:end])
        start = end
    readings = read_nouns(parts) if len(parts) > 1 else []
    return "".join(readings) if all(map(_KANA.fullmatch, readings)) else ""


def find_glosses(word: str) -> list[str]:
    """The readings that the word gives in brackets, as 行(おこな)う does, in katakana."""
    return [gloss.translate(TO_KATAKANA) for gloss in _GLOSS.findall(word)]


def without_glosses(word: str) -> str:
    return _GLOSS.sub("", word)


def read_sign(character: str) -> str | None:
    """Of a Latin letter or a symbol, since UniDic also reads G as グラム and - as カラ."""
    letter = _LETTERS.get(unicodedata.normalize("NFKC", character).upper())
    if letter or not character.isalnum():
        return (letter or character) * (not character.islower())
    return None
