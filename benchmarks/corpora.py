"""The corpora that accuracy is measured on."""

import tarfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.sentence import Sentence

SPLITS = ("train", "dev", "test")


class Corpus(NamedTuple):
    train: list[Sentence]
    dev: list[Sentence]
    test: list[Sentence]


def treebank_file(folder: Path, split: str) -> Path:
    files = sorted(folder.glob(f"*-{split}.conllu"))
    if not files:
        raise FileNotFoundError(f"{folder} has no *-{split}.conllu")
    return files[0]


def read_treebank(folder: Path) -> Corpus:
    """With XPOS tags only, as the papers have one tag a word."""

    def read(split: str) -> list[Sentence]:
        return [
            replace(sentence, words=tuple(word._replace(pos="") for word in sentence.words))
            for sentence in read_corpus(treebank_file(folder, split))
        ]

    return Corpus(*map(read, SPLITS))


def treebank(corpora: Path, name: str, split: str) -> list[Sentence]:
    return list(read_corpus(treebank_file(corpora / f"UD_{name}", split)))


def unpacked(corpora: Path, name: str, work: Path) -> Path:
    """The folder of a corpus that may still be in its archive."""
    folder = corpora / name if (corpora / name).is_dir() else work / name
    if not folder.is_dir():
        with tarfile.open(corpora / f"{name}.tar.xz") as archive:
            archive.extractall(work / "unpacking", filter="data")
        (work / "unpacking" / name).rename(folder)
    return folder


def read_kyoto(name: str, corpora: Path, work: Path) -> Corpus:
    """KNBC or KWDLC."""
    folder = unpacked(corpora, name, work)

    def read(split: str) -> Iterator[Sentence]:
        if name == "KNBC":
            for path in (folder / "id" / f"{split}.id").read_text().split():
                yield from read_corpus(folder / path, format="knp", encoding="euc_jis_2004")
        else:
            for document in (folder / "id/split_for_pas" / f"{split}.id").read_text().split():
                path = folder / "knp" / document[:13] / f"{document}.knp"
                yield from read_corpus(path, format="knp", encoding="utf-8")

    return Corpus(*(list(read(split)) for split in SPLITS))
