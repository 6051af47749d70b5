"""Gives each word its lemma, reading and norm. It knows nothing of spaCy."""

import re
import unicodedata
from array import array
from collections.abc import Callable, Mapping, Sequence
from math import inf
from typing import Any

from ...characters.alphabet import usual_ideographs
from ...lang.ja.number_phrases import read_numbers
from ...lang.ja.numbers import COUNTERS, is_numeral, read_counted
from ...lang.ja.readings import find_glosses, guess_reading, read_sign, without_glosses
from ...lang.ja.unidic import NOUN, NUMERAL, SYMBOL
from ...lattice.words import TaggedWords
from ...lexicons.user_words import UserWord
from ...native.cached import cached_property
from .blocks import unpack_all
from .chooser import Choices, Chooser
from .dictionary import LemmaDictionary, LemmaEntry
from .fitting import fitting_forms
from .form import Form

MAX_GAP = 4.0  # in log odds: a context hardly ever makes up for more
_OTHER_WIDTH = re.compile("[\uff01-\uffee]+")


class Lemmatizer:
    """A dictionary, and a model that chooses among a word's entries. Without a dictionary, a word
    is its own lemma. `data` is what a model file holds."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data, self.dictionary = data, LemmaDictionary(data["senses"])
        self.has_dictionary = not self.dictionary.is_empty
        self.is_trained = "keys" in data  # format 1 has only the counts of followers
        self.norms = {str(word): str(norm) for word, norm in data.get("norms", ())}
        self.usual_spelling: Callable[[str], str] = str
        self.chooser = Chooser(
            self.list_forms,
            {str(pair): int(count) for pair, count in data["followers"]},
            data.get("keys", array("Q")),
            data.get("weights", array("b")),
            MAX_GAP if len(data.get("keys", ())) else inf,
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

    @staticmethod
    def unpack(data: dict[str, Any]) -> dict[str, Any]:
        """The same data with nothing compressed, for processes to share."""
        names = filter(data.get, ("senses", "pronunciations"))
        return data | {n: data[n] | {"blocks": unpack_all(data[n]["blocks"])} for n in names}

    def __reduce__(self) -> tuple[Any, ...]:
        return Lemmatizer, (self.data,)

    def forms(
        self, path: TaggedWords, user_words: Sequence[tuple[int, int, UserWord]] = ()
    ) -> list[Form]:
        forms, numerals = self.chooser.choose(path)
        if numerals:
            read_numbers(path.words, path.tags, forms, numerals)
        if user_words:
            _apply_user_words(forms, path, user_words)
        return forms

    def pronounce(self, path: TaggedWords, forms: Sequence[Form]) -> list[str]:
        from ...lang.ja.pronunciations import regular_pronunciation  # few callers ask

        def sounds(word: str, tag: str, form: Form) -> str:
            for entry in self._irregular.of(word):
                if entry.reading == form.reading and tag.startswith(entry.tag):
                    return entry.norm
            return regular_pronunciation(word, tag, form.reading)

        return list(map(sounds, path.words, path.tags, forms))

    @cached_property
    def _irregular(self) -> LemmaDictionary:
        """The pronunciations that the rules miss, each as the norm of its word and reading."""
        data = self.data.get("pronunciations")
        return LemmaDictionary(data) if data else LemmaDictionary.build([])

    def list_forms(self, word: str, tag: str) -> Choices:
        entries = self.entries_of(word)
        reads_numbers = (
            self.is_trained and (NUMERAL in tag or word[0].isdecimal()) and is_numeral(word)
        )
        if not entries:
            return Choices(word, [self._guess(word, tag)], [], reads_numbers)
        return fitting_forms(word, tag, entries, self.is_trained, reads_numbers)

    def entries_of(self, word: str) -> list[LemmaEntry]:
        if not self.has_dictionary:
            return []
        found = self.dictionary.of(word)
        if not found and not word.isascii():
            plain = unicodedata.normalize("NFKC", word)
            usual = usual_ideographs(without_glosses(plain))
            found = self.dictionary.of(self.usual_spelling(usual) if self.is_trained else usual)
            glosses = find_glosses(plain)
            found = [one for one in found if all(g in one.reading for g in glosses)] or found
        is_doubtful = len(word) == 1 or word[-1:] in COUNTERS
        return _plausible(word, found) if found and is_doubtful and self.is_trained else found

    def _guess(self, word: str, tag: str) -> Form:
        """The form of a word that the dictionary lacks."""
        if self.has_dictionary and not self.dictionary.has_norms:
            return Form(word, "", "", "")
        lemma = self.usual_spelling(word)
        norm = self.norms.get(word) or lemma.lower()
        if not self.is_trained:
            return Form(lemma, "", usual_width(norm), "")
        plain = usual_ideographs(without_glosses(unicodedata.normalize("NFKC", word)))
        reading = guess_reading(plain, self.dictionary.of, self._read_nouns)
        return Form(lemma, reading, unicodedata.normalize("NFKC", norm), "")

    def _read_nouns(self, words: list[str]) -> list[str]:
        return [form.reading for form in self.forms(TaggedWords.of(words, [NOUN] * len(words)))]


def usual_width(text: str) -> str:
    """With narrow Latin letters, digits and marks, and wide katakana."""
    if text.isalpha() and max(text) < "\uff00":
        return text
    return _OTHER_WIDTH.sub(lambda run: unicodedata.normalize("NFKC", run[0]), text)


def _plausible(word: str, entries: list[LemmaEntry]) -> list[LemmaEntry]:
    """UniDic also reads signs as words, and 九月 only as the old name of that month."""
    if len(word) == 1 and not "ぁ" <= word < "\uff00":
        if (reading := read_sign(word)) is not None:
            norm = unicodedata.normalize("NFKC", word).lower()
            return [LemmaEntry(SYMBOL, "", word, reading, norm)]
    elif reading := read_counted(word):
        rarer = [entry._replace(cost=entry.cost + 2) for entry in entries]
        return [LemmaEntry(NOUN, "", word, reading, word), *rarer]
    return entries


def _apply_user_words(
    forms: list[Form], path: TaggedWords, found: Sequence[tuple[int, int, UserWord]]
) -> None:
    """What the user's dictionary says of the words that are user words, or parts of one."""
    for start, end, word in reversed(found):  # so that the first has the last say
        first, count = path.first_from(start), len(word.parts or "1")
        if first is None or first + count > len(forms):
            continue
        if path.extent(first, first + count) != (start, end):
            continue
        if count == 1:
            old = forms[first]
            forms[first] = Form(
                word.lemma or old.lemma,
                word.reading or old.reading,
                word.norm or word.lemma or old.norm,
                word.inflection or old.inflection,
            )
        for i, reading in enumerate(word.reading.split()[:count] if count > 1 else (), first):
            forms[i] = forms[i].with_reading(reading)
