"""What a dictionary's fields look like."""

import re
import unicodedata

from ..upos import UPOS
from .foreign_tags import NEAREST
from .mecab_features import to_katakana

UNSPACED = r"[\u0e00-\u0e7f\u3040-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]"
LATIN_TAGS = "|".join(sorted({*filter(str.isascii, NEAREST), *UPOS, "NN", "NNP", "NR", "VV"}))
# Tags that nobody would take for the end of a name.
CLEAR_TAG = re.compile(
    rf"{LATIN_TAGS}|(カスタム\w+|\w{{1,4}}[詞词]|接[頭尾]辞|(補助)?記号)([-,]\S+)?"
)
FREQUENCY = re.compile(r"\d{1,18}")
KANA = re.compile(r"[\u3041-\u30ff\uff66-\uff9f\s]+")
PINYIN = re.compile(r"[A-Za-z:ü]{1,7}[1-5]( [A-Za-z:ü]{1,7}[1-5])*")  # with its tones as numbers
_TONED = "āáǎàēéěèīíǐìōóǒòūúǔùǖǘǚǜ"
_MARKED_PINYIN = re.compile(rf"(?i:[a-zü' ]*[{_TONED}][a-zü' {_TONED}]*)")
# What is a reading without a heading to say so. One numbered syllable is not: nr1 is a tag.
READING = re.compile(rf"{KANA.pattern}|{_MARKED_PINYIN.pattern}|(?=\S+ ){PINYIN.pattern}")
SERIAL = re.compile(r"[\d.,/:\s-]*|[A-Za-z]{1,3}[-_]?\d+")
_TONE_BEARER = re.compile(r"[ae]|o(?=u)|[iouü](?![aeiouü])|[mn]$")
_TONE_MARKS = dict(zip("12345", [*"\u0304\u0301\u030c\u0300", ""], strict=True))


def as_reading(cell: str, word: str) -> str:
    """Kana become full-width katakana, and pinyin gets tone marks: Lu:4 se4 becomes lǜ sè."""
    if word.isascii() and cell.isascii():  # MP3 is read as MP3
        return cell
    if KANA.fullmatch(cell):
        return to_katakana(unicodedata.normalize("NFKC", cell))
    if PINYIN.fullmatch(cell):
        syllables = cell.lower().replace("u:", "ü").replace("v", "ü").split()
        return unicodedata.normalize("NFC", " ".join(map(_with_tone_mark, syllables)))
    return cell.lower() if _MARKED_PINYIN.fullmatch(cell) else cell


def _with_tone_mark(syllable: str) -> str:
    letters = syllable[:-1]
    at = found.end() if (found := _TONE_BEARER.search(letters)) else len(letters)
    return letters[:at] + _TONE_MARKS[syllable[-1]] + letters[at:]
