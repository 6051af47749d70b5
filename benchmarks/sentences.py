"""Sentence F1 on the treebanks' test text run together, beside spaCy's sentencizer."""

from itertools import accumulate
from pathlib import Path

import typer
from corpora import treebank
from spacy.language import Language
from timing import print_table

import spacy_lattice

TREEBANKS = {"zh": "Chinese-GSDSimp", "zh-web": "Chinese-GSDSimp", "ja": "Japanese-GSD"}


def sentence_f1(nlp: Language, texts: list[str]) -> float:
    """A sentence is right if both of its ends are."""
    ends = accumulate(map(len, texts))
    gold = {(end - len(text), end) for text, end in zip(texts, ends, strict=True)}
    found = {(one.start_char, one.end_char) for one in nlp("".join(texts)).sents}
    return 200 * len(gold & found) / (len(gold) + len(found))


def main(corpora: Path, split: str = "test") -> None:
    rows = []
    for model, name in TREEBANKS.items():
        nlp = spacy_lattice.load(model)
        texts = [sentence.text for sentence in treebank(corpora, name, split)]
        ours = sentence_f1(nlp, texts)
        nlp.replace_pipe("lattice_sentencizer", "sentencizer")
        rows.append([f"`{model}`", f"{ours:.1f}", f"{sentence_f1(nlp, texts):.1f}"])
    print_table("Sentence F1", ["", "Ours", "spaCy's `sentencizer`"], rows)


if __name__ == "__main__":
    typer.run(main)
