"""Gives each word its lemma, reading and norm. It knows nothing of spaCy."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from string import ascii_uppercase
from typing import Any

import numpy as np

from ...lang.ja.numbers import COUNTERS, is_numeral, read_counted
from ...lattice.packed import PackedLattice
from ...lexicons.user_words import UserWord
from .chooser import Choices, Chooser, Form
from .dictionary import TO_KATAKANA, LemmaDictionary, LemmaEntry
from .fitting import fitting_forms
from .number_phrases import read_numbers, read_numbers_on_path, with_reading

_KANA = re.compile("[ぁ-ゖァ-ヺー・〜]+")
_JAPANESE = re.compile("[ぁ-ゖァ-ヺ々\u3400-\u9fff]")
_SCRIPT_RUN = re.compile(r"\d[\d,.]*\d|\d|[ァ-ヺー]+|[A-Za-z]+")
_LETTER_NAMES = (
    "エー ビー シー ディー イー エフ ジー エイチ アイ ジェー ケー エル エム エヌ オー ピー "
    "キュー アール エス ティー ユー ブイ ダブリュー エックス ワイ ゼット"
)
_LETTERS = dict(zip(ascii_uppercase, _LETTER_NAMES.split(), strict=True))
_NOUN = "名詞-普通名詞-一般"
MAX_GAP = 4.0  # in log odds: a context hardly ever makes up for more
_MAX_GUESSED = 24  # characters of a word that the dictionary lacks


class Lemmatizer:
    """A dictionary, and a model that chooses among a word's entries. Without a dictionary, a word
    is its own lemma. `data` is what a model file holds."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data, self.dictionary = data, LemmaDictionary(data["senses"])
        self.is_trained = "keys" in data  # format 1 has only the counts of followers
        self.norms = {str(word): str(norm) for word, norm in data.get("norms", ())}
        self.usual_spelling: Callable[[str], str] = str
        self.chooser = Chooser(
            self.list_forms,
            {str(pair): int(count) for pair, count in data["followers"]},
            data.get("keys", np.zeros(0, np.uint64)),
            data.get("weights", np.zeros(0, np.int8)),
            MAX_GAP if len(data.get("keys", ())) else np.inf,
        )

    @classmethod
    def empty(cls, norms: Mapping[str, str] | None = None) -> "Lemmatizer":
        return cls(
            {
                "senses": LemmaDictionary.build([]).data,
                "followers": [],
                "norms": [*(norms or {}).items()],
            }
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Lemmatizer, (self.data,)

    def forms(self, words: list[str], tags: list[str]) -> list[Form]:
        forms, numerals = self.chooser.choose(words, tags)
        return read_numbers(words, tags, forms, numerals) if numerals else forms

    def forms_on_path(self, lattice: PackedLattice, names: tuple[str, ...]) -> list[Form]:
        forms, numerals = self.chooser.choose_on_path(lattice, names)
        return read_numbers_on_path(lattice, names, forms, numerals) if numerals else forms

    def list_forms(self, word: str, tag: str) -> Choices:
        entries = self.entries_of(word)
        reads_numbers = (
            self.is_trained and ("数詞" in tag or word[0].isdecimal()) and is_numeral(word)
        )
        if not entries:
            return Choices(word, [self._guess(word, tag)], [], reads_numbers)
        return fitting_forms(word, tag, entries, self.is_trained, reads_numbers)

    def entries_of(self, word: str) -> list[LemmaEntry]:
        if not self.dictionary.blocks:
            return []
        found = self.dictionary.of(word)
        if not found and not word.isascii():
            plain = unicodedata.normalize("NFKC", word)
            found = self.dictionary.of(self.usual_spelling(plain) if self.is_trained else plain)
        is_doubtful = len(word) == 1 or word[-1:] in COUNTERS
        return _plausible(word, found) if found and is_doubtful and self.is_trained else found

    def _guess(self, word: str, tag: str) -> Form:
        """The form of a word that the dictionary lacks."""
        if self.dictionary.blocks and not self.dictionary.has_norms:
            return Form(word, "", "", "")
        lemma = self.usual_spelling(word)
        norm = self.norms.get(word) or lemma.lower()
        if not self.is_trained:
            return Form(lemma, "", norm, "")
        plain = unicodedata.normalize("NFKC", word)
        return Form(lemma, self._guess_reading(plain), unicodedata.normalize("NFKC", norm), "")

    def _guess_reading(self, word: str) -> str:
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
                end = next((end for end in ends if self.dictionary.of(word[start:end])), start + 1)
            parts.append(word[start:end])
            start = end
        if len(parts) == 1:
            return ""
        forms = self.forms(parts, [_NOUN] * len(parts))
        readings = [form.reading for form in forms]
        return "".join(readings) if all(map(_KANA.fullmatch, readings)) else ""


def _plausible(word: str, entries: list[LemmaEntry]) -> list[LemmaEntry]:
    """UniDic also reads G as グラム, - as カラ, and 九月 only as the old name of that month."""
    if len(word) == 1 and not "ぁ" <= word < "\uff00":
        letter = _LETTERS.get(unicodedata.normalize("NFKC", word).upper())
        if letter or not word.isalnum():
            reading = (letter or word) * (not word.islower())
            norm = unicodedata.normalize("NFKC", word).lower()
            return [LemmaEntry("記号", "", word, reading, norm)]
    elif reading := read_counted(word):
        rarer = [entry._replace(cost=entry.cost + 2) for entry in entries]
        return [LemmaEntry(_NOUN, "", word, reading, word), *rarer]
    return entries


def with_user_forms(
    forms: list[Form],
    offsets: Sequence[tuple[int, int]],
    found: Sequence[tuple[int, int, UserWord]],
) -> list[Form]:
    """What the user's dictionary says of the words that are user words, or parts of one."""
    starts = {start: i for i, (start, _) in enumerate(offsets)}
    for start, end, word in reversed(found):  # so that the first has the last say
        first, count = starts.get(start), len(word.parts or "1")
        if first is None or first + count > len(offsets) or offsets[first + count - 1][1] != end:
            continue
        if count == 1:
            old = forms[first]
            norm = word.norm or word.lemma or old.norm
            forms[first] = Form(
                word.lemma or old.lemma, word.reading or old.reading, norm, old.inflection
            )
        for i, reading in enumerate(word.reading.split()[:count] if count > 1 else (), first):
            forms[i] = with_reading(forms[i], reading)
    return forms
