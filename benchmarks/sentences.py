"""Sentence F1 on the treebanks' test text run together, beside spaCy and PyThaiNLP."""

from collections.abc import Iterable
from itertools import accumulate, pairwise
from pathlib import Path

import typer
from corpora import treebank
from spacy.language import Language
from timing import print_table

import spacy_lattice

TREEBANKS = {"zh": "Chinese-GSDSimp", "zh-web": "Chinese-GSDSimp", "ja": "Japanese-GSD"}


def f1(found: Iterable[str], texts: list[str], whole: bool = True) -> str:
    """Of whole sentences, or of their ends alone. Places are counted without whitespace."""
    ends = (
        list(accumulate((len("".join(one.split())) for one in parts), initial=0))
        for parts in (filter(str.strip, found), texts)
    )
    ours, gold = (set(pairwise(own) if whole else own[1:]) for own in ends)
    return f"{200 * len(ours & gold) / (len(ours) + len(gold)):.1f}"


def split_by(nlp: Language, text: str) -> list[str]:
    return [sentence.text for sentence in nlp(text).sents]


def main(corpora: Path, split: str = "test", thai: str = "th") -> None:
    from pythainlp.tokenize import sent_tokenize

    rows = []
    for model, name in TREEBANKS.items():
        nlp = spacy_lattice.load(model)
        texts = [sentence.text for sentence in treebank(corpora, name, split)]
        ours = f1(split_by(nlp, "".join(texts)), texts)
        nlp.replace_pipe("lattice_sentencizer", "sentencizer")
        rows.append([f"`{model}`", ours, f1(split_by(nlp, "".join(texts)), texts), ""])
    texts = [sentence.text for sentence in treebank(corpora, "Thai-TUD", split)]
    found, peer = (
        split_by(spacy_lattice.load(thai), " ".join(texts)),
        sent_tokenize(" ".join(texts)),
    )
    for name, whole in (("`th`", True), ("`th`, ends alone", False)):
        rows.append([name, f1(found, texts, whole), "", f1(peer, texts, whole)])
    header = ["", "Ours", "spaCy's `sentencizer`", "PyThaiNLP's `sent_tokenize`"]
    print_table("Sentence F1", header, rows)


if __name__ == "__main__":
    typer.run(main)
