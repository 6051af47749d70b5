"""Each word's lemmas, readings and inflections, in sorted blocks that are unpacked on demand.

UniDic has three quarters of a million entries, of which a text needs a few thousand. So loading
reads nothing, and a lookup unpacks one block.
"""

import zlib
from collections.abc import Iterable
from itertools import groupby
from os.path import commonprefix
from typing import Any, NamedTuple

from ...lang.ja.readings import TO_KATAKANA
from ...lexicons.entry import Entry
from .blocks import BlockReader

WORDS_A_BLOCK = 64
ENCODING = "utf-16-le"  # kana differ in one byte, so they compress best this way
COST_STEP = 1000


class LemmaEntry(NamedTuple):
    tag: str
    inflection: str
    lemma: str
    reading: str
    norm: str = ""
    cost: int = 0  # in steps over the word's cheapest entry


class LemmaDictionary:
    """A block has a line for each word: the word, and then for each entry its class (tag and
    inflection) and lemma, its reading, and its cost and norm. All are stored as edits of the word.
    Format 1 lacks the third field."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.data, self.has_norms = data, bool(data.get("has_norms"))
        first_words = list(map(str, data["first_words"]))
        classes = [(str(tag), str(inflection)) for tag, inflection in data["classes"]]
        reader = BlockReader(data["blocks"], first_words, classes, self.has_norms, LemmaEntry)
        self.is_empty = not first_words
        self.of = reader.entries  # a word's, likeliest first

    @classmethod
    def build(cls, entries: Iterable[Entry]) -> "LemmaDictionary":
        classes: dict[tuple[str, str], int] = {}
        lines = []
        usable = (e for e in entries if not {"\t", "\n"} & {*e.word, *e.lemma, *e.reading, *e.norm})
        ordered = sorted(usable, key=lambda entry: (entry.word, entry.cost or 0))
        for word, alike in groupby(ordered, key=lambda entry: entry.word):
            kept: dict[tuple[str, str], str] = {}
            least = None
            for entry in alike:
                least = (entry.cost or 0) if least is None else least
                number = classes.setdefault((entry.tag, entry.inflection), len(classes))
                lemma = entry.lemma or word
                reading = _edit(word.translate(TO_KATAKANA), entry.reading or word)
                fields = f"{chr(0x100 + number)}{_edit(word, lemma)}\t{reading}"
                cost = chr(0x20 + min(round(((entry.cost or 0) - least) / COST_STEP), 20))
                norm = _edit(lemma, entry.norm or lemma)
                kept.setdefault((fields, norm), f"{fields}\t{cost}{norm}")
            lines.append((word, "\t".join(["", *kept.values()])))
        chunks = [lines[at : at + WORDS_A_BLOCK] for at in range(0, len(lines), WORDS_A_BLOCK)]
        texts = ("".join(f"\n{word}{rest}" for word, rest in chunk) + "\n" for chunk in chunks)
        return cls(
            {
                "first_words": [chunk[0][0] for chunk in chunks],
                "blocks": [zlib.compress(text.encode(ENCODING), 9) for text in texts],
                "classes": list(classes),
                "has_norms": True,
            }
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return LemmaDictionary, (self.data,)


def _edit(word: str, other: str) -> str:
    """Nothing for the same string; or else how much of its start to keep, and what to add."""
    kept = len(commonprefix([word, other]))  # noqa: RUF071
    return "" if word == other else chr(0x20 + kept) + other[kept:]
