"""Mends the readings that the teachers only guess.

They read 何 one way wherever it stands, and likewise a verb such as 空く, which is あく or すく.
But people also write such a verb in kana, and お腹がすいた shows how to read お腹が空いた.
"""

import re
from collections import Counter, defaultdict

from align_readings import KANJI, Aligner, Record
from japanese_verbs import HIRAGANA
from sudachipy import Morpheme

from spacy_lattice.lang.ja.pronunciations import lemma_reading

IN_HIRAGANA = re.compile("[ぁ-ゖ]+")
INFLECTING = ("動詞-一般", "形容詞-一般")
AFTER_NAN = re.compile("[たちてとだでなねの]|じゃ|っ")  # the sounds that make ナニ into ナン
MIN_COUNT = 2
MIN_SHARE = 0.8


def read_nani(record: Record) -> None:
    words, tags = record["words"], record["tags"]
    for i in (i for i, word in enumerate(words) if word == "何" and tags[i] == "代名詞"):
        after, tag = (words[i + 1], tags[i + 1]) if words[i + 1 :] else ("", "")
        if not tag.startswith(("名詞", "接尾辞")):
            is_nan = AFTER_NAN.match(after) and tag.startswith(("助詞", "助動詞"))
            record["readings"][i] = "ナン" if is_nan else "ナニ"


def argument(record: Record, place: int) -> tuple[str, bool] | None:
    """The noun before a verb, and whether it is the object."""
    words, tags = record["words"], record["tags"]
    noun = place - 1 - (tags[place - 1].startswith("助詞") if place else 0)
    if noun < 0 or not tags[noun].startswith("名詞") or IN_HIRAGANA.fullmatch(words[noun]):
        return None
    return words[noun], words[place - 1] == "を"


class KanaSpellings:
    """Counts the verbs and adjectives in kana, by the noun before them."""

    def __init__(self, aligner: Aligner) -> None:
        self.aligner = aligner
        self.counts: dict[tuple[str, bool] | None, Counter[tuple[str, str]]] = defaultdict(Counter)
        self.changes: Counter[tuple[str, str, str]] = Counter()

    def add(self, record: Record, parts: list[Morpheme | None]) -> None:
        for i, (word, tag) in enumerate(zip(record["words"], record["tags"], strict=True)):
            if tag.startswith(INFLECTING) and (part := parts[i]) and IN_HIRAGANA.fullmatch(word):
                spelling = part.dictionary_form(), part.normalized_form()[0]
                self.counts[argument(record, i)][spelling] += 1

    def mend(self, record: Record) -> None:
        for i, (word, tag) in enumerate(zip(record["words"], record["tags"], strict=True)):
            if tag.startswith(INFLECTING) and KANJI.match(word) and (noun := argument(record, i)):
                votes = self._votes(word, tag, self.counts[noun])
                for reading, count in votes.most_common(1):
                    is_clear = count >= max(MIN_COUNT, MIN_SHARE * votes.total())
                    if is_clear and reading != record["readings"][i]:
                        record["readings"][i], record["lemmas"][i] = reading, ""
                        self.changes[noun[0], word, reading] += 1

    def _votes(self, word: str, tag: str, counts: Counter[tuple[str, str]]) -> Counter[str]:
        """Kana that Sudachi takes for a word with other kanji do not count."""
        votes: Counter[str] = Counter()
        for entry in self.aligner.entries_of(word):
            if tag == f"{entry.tag}-{entry.inflection.partition(';')[0]}":
                kana = lemma_reading(word, entry.lemma, entry.reading).translate(HIRAGANA)
                votes[entry.reading] = counts[kana, kana[:1]] + counts[kana, word[0]]
        return votes
