"""Each word's lemmas, readings and inflections, in sorted blocks that are unpacked on demand.

UniDic has three quarters of a million entries, of which a text needs a few thousand. So loading
reads nothing, and a lookup unpacks one block.
"""

import zlib
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any, NamedTuple

from ..errors import InputError
from .entry import Entry

WORDS_A_BLOCK = 96
MAX_BLOCK_BYTES = 1 << 24
ENCODING = "utf-16-le"  # kana differ in one byte, so they compress best this way
TO_KATAKANA = {code: code + 0x60 for code in range(0x3041, 0x3097)}


class LemmaEntry(NamedTuple):
    tag: str
    inflection: str
    lemma: str
    reading: str


class LemmaDictionary:
    """A block has a line for each word: the word, then for each entry its class (tag and
    inflection), lemma and reading. The last two are stored as edits of the word."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data = data
        self.first_words = [str(word) for word in data["first_words"]]
        self.blocks: list[bytes] = data["blocks"]
        self.classes = [(str(tag), str(inflection)) for tag, inflection in data["classes"]]
        if len(self.blocks) != len(self.first_words):
            raise ValueError("its blocks of words do not fit their index")

    @classmethod
    def build(cls, entries: Iterable[Entry]) -> "LemmaDictionary":
        classes: dict[tuple[str, str], int] = {}
        lines = []
        usable = (e for e in entries if not {"\t", "\n"} & {*e.word, *e.lemma, *e.reading})
        ordered = sorted(usable, key=lambda entry: (entry.word, entry.cost or 0))
        for word, alike in groupby(ordered, key=lambda entry: entry.word):
            kept: dict[int, str] = {}
            for entry in alike:  # of the entries that no tag could tell apart, the cheapest
                number = classes.setdefault((entry.tag, entry.inflection), len(classes))
                lemma = _edit(word, entry.lemma or word)
                reading = _edit(word.translate(TO_KATAKANA), entry.reading or word)
                kept.setdefault(number, f"{chr(0x100 + number)}{lemma}\t{reading}")
            lines.append((word, "\t".join(["", *kept.values()])))
        chunks = [lines[at : at + WORDS_A_BLOCK] for at in range(0, len(lines), WORDS_A_BLOCK)]
        texts = ("".join(f"\n{word}{rest}" for word, rest in chunk) + "\n" for chunk in chunks)
        return cls(
            {
                "first_words": [chunk[0][0] for chunk in chunks],
                "blocks": [zlib.compress(text.encode(ENCODING), 9) for text in texts],
                "classes": list(classes),
            }
        )

    def of(self, word: str) -> list[LemmaEntry]:
        """The word's entries, likeliest first."""
        block = bisect_right(self.first_words, word) - 1
        if block < 0 or "\t" in word:
            return []
        try:
            data = zlib.decompressobj().decompress(self.blocks[block], MAX_BLOCK_BYTES)
            line = data.decode(ENCODING).partition(f"\n{word}\t")[2].partition("\n")[0]
            fields = line.split("\t") if line else []
            katakana = word.translate(TO_KATAKANA)
            return [
                LemmaEntry(
                    *self.classes[ord(lemma[0]) - 0x100],
                    _apply(word, lemma[1:]),
                    _apply(katakana, reading),
                )
                for lemma, reading in zip(fields[::2], fields[1::2], strict=True)
            ]
        except (zlib.error, ValueError, IndexError, TypeError) as error:
            raise InputError(f"the lemmatizer's dictionary is damaged: {error}") from None


def shared_start(one: Sequence[str], other: Sequence[str]) -> int:
    """How many items two sequences begin with in common."""
    differing = (i for i, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def _edit(word: str, other: str) -> str:
    """Nothing for the same string; or else how much of its start to keep, and what to add."""
    kept = shared_start(word, other)
    return "" if word == other else chr(0x20 + kept) + other[kept:]


def _apply(word: str, edit: str) -> str:
    return word[: ord(edit[0]) - 0x20] + edit[1:] if edit else word
