"""The corpora that accuracy is measured on. As a script, it splits KNBC or KWDLC.

python benchmarks/corpora.py KNBC FOLDER OUTPUT
"""

import argparse
import random
import tarfile
from itertools import accumulate, pairwise
from pathlib import Path
from typing import NamedTuple

from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.sentence import Sentence

SPLITS = ("train", "dev", "test")
KNBC_SIZES = (3453, 385, 348)
KYOTO_ENCODINGS = {"KNBC": "euc_jis_2004", "KWDLC": "utf-8"}


class Corpus(NamedTuple):
    train: list[Sentence]
    dev: list[Sentence]
    test: list[Sentence]


def treebank_file(folder: Path, split: str) -> Path:
    files = sorted(folder.glob(f"*-{split}.conllu"))
    if not files:
        raise FileNotFoundError(f"{folder} has no *-{split}.conllu")
    return files[0]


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


def kyoto_files(name: str, folder: Path) -> dict[str, list[Path]]:
    """The files of each split. KWDLC names its own. KNBC has none, so its sentences are shuffled
    and cut to the sizes that Kaji and Kitsuregawa give."""
    if name == "KWDLC":
        return {
            split: [
                folder / "knp" / document[:13] / f"{document}.knp"
                for document in (folder / "id/split_for_pas" / f"{split}.id").read_text().split()
            ]
            for split in SPLITS
        }
    files = sorted(folder.glob("corpus1/*/KN*"), key=Path.as_posix)
    if len(files) != sum(KNBC_SIZES):
        raise ValueError(f"{folder}/corpus1 has {len(files)} sentences, not {sum(KNBC_SIZES)}")
    random.Random(0).shuffle(files)
    bounds = pairwise(accumulate(KNBC_SIZES, initial=0))
    return {split: files[start:end] for split, (start, end) in zip(SPLITS, bounds, strict=True)}


def split_kyoto(name: str, folder: Path, output: Path) -> dict[str, Path]:
    """Writes each split of KNBC or KWDLC as one KNP file in UTF-8."""
    texts = {
        split: "".join(file.read_text(KYOTO_ENCODINGS[name]) for file in files)
        for split, files in kyoto_files(name, folder).items()
    }
    output.mkdir(parents=True, exist_ok=True)
    paths = {split: output / f"{split}.knp" for split in SPLITS}
    for split, path in paths.items():
        path.write_text(texts[split], encoding="utf-8")
    return paths


def split_files(name: str, corpora: Path, work: Path) -> dict[str, Path]:
    """The train, dev and test files of a treebank, KNBC or KWDLC."""
    if name in KYOTO_ENCODINGS:
        return split_kyoto(name, unpacked(corpora, name, work), work / f"{name}-splits")
    return {split: treebank_file(corpora / name, split) for split in SPLITS}


def read_splits(files: dict[str, Path]) -> Corpus:
    return Corpus(*(list(read_corpus(files[split])) for split in SPLITS))


def read_kyoto(name: str, corpora: Path, work: Path) -> Corpus:
    return read_splits(split_files(name, corpora, work))


def main() -> None:
    parser = argparse.ArgumentParser(description="Write train.knp, dev.knp and test.knp.")
    parser.add_argument("name", choices=KYOTO_ENCODINGS)
    parser.add_argument("folder", type=Path, help="the corpus, as its makers publish it")
    parser.add_argument("output", type=Path, help="a folder for the three files")
    arguments = parser.parse_args()
    try:
        paths = split_kyoto(arguments.name, arguments.folder, arguments.output)
    except (OSError, ValueError) as error:
        parser.error(str(error))
    print("Wrote", *paths.values())


if __name__ == "__main__":
    main()
