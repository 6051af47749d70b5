"""Keeps the sentences that have most to teach, since a transformer labels slowly.

A sentence is worth much if its words, and its pairs of words, are rare in the sentences before it.
Traditional characters are simplified, as the pipeline reads them; the teachers do better so.

OUTPUT/few.txt is for the first teachers, and is the start of more.txt, which is for the
transformer. rest.txt has the other sentences that were kept.
"""

import random
import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import typer

from spacy_lattice import Analyzer
from spacy_lattice.files.atomic import atomic_file
from spacy_lattice.files.text import read_lines
from spacy_lattice.training.collect_resources import read_variants

SENTENCE = re.compile(r".{8,}?[。！？]+[”」』）]*(?=.{8})|.+")
HAN = re.compile("[\u4e00-\u9fff]")
MAX_LENGTH = 120
KEPT, FEW = 2_400_000, 400_000  # characters
CHANCE = 0.6  # of a sentence's worth is drawn by lot, so that plain sentences are kept too


def sentences_of(path: Path, variants: dict[str, str]) -> Iterator[str]:
    simplified = str.maketrans(variants)
    for line in read_lines(path):
        for text in map(str.strip, SENTENCE.findall(line.translate(simplified))):
            if 0 < len(text) <= min(MAX_LENGTH, 2 * len(HAN.findall(text))):
                yield text


def novelties(texts: list[str]) -> Iterator[float]:
    seen: Counter[object] = Counter()
    for text, analysis in zip(texts, Analyzer("zh-web").pipe(texts), strict=True):
        words = [word for word in analysis.words if HAN.match(word)]
        pairs = list(pairwise(words))
        rarity = sum((1 + seen[word]) ** -0.5 for word in words)
        yield (rarity + sum(pair not in seen for pair in pairs)) / (len(text) + 2)
        seen.update([*words, *pairs])


def main(raw: Path, variants: Path, output: Path, characters: int = 1_200_000) -> None:
    """The transformer gets so many `characters`."""
    dice, texts = random.Random(0), list(dict.fromkeys(sentences_of(raw, read_variants(variants))))
    dice.shuffle(texts)
    worth = {
        text: novelty * (1 - CHANCE * dice.random())
        for text, novelty in zip(texts, novelties(texts), strict=True)
    }
    chosen = list(up_to(KEPT, sorted(texts, key=worth.__getitem__, reverse=True)))
    dice.shuffle(chosen)
    more = list(up_to(min(characters, sum(map(len, chosen)) // 2), chosen))
    parts = {"few": up_to(FEW, more), "more": more, "rest": chosen[len(more) :]}
    for name, lines in parts.items():
        with atomic_file(output / f"{name}.txt") as file:
            file.write("".join(f"{line}\n" for line in lines).encode())


def up_to(characters: int, texts: list[str]) -> Iterator[str]:
    for text in texts:
        if (characters := characters - len(text)) < 0:
            return
        yield text


if __name__ == "__main__":
    typer.run(main)
