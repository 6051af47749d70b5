"""Pinyin, beside pypinyin: on CPP's polyphones, and on every syllable of ordinary sentences."""

import tempfile
import unicodedata
from collections.abc import Callable
from pathlib import Path
from time import process_time
from typing import Annotated

import pypinyin
import typer
from corpora import unpacked
from timing import print_table

from spacy_lattice import Analyzer
from spacy_lattice.lexicons.fields import as_reading

ORDINARY = Path(__file__).parents[1] / "tests/accuracy/pinyin.tsv"
Read = Callable[[str], list[str]]  # a syllable, or anything else, for each character


def ours(model: str) -> Read:
    analyzer = Analyzer(model)
    return lambda text: [above for base, above in analyzer(text).ruby for _ in base]


def theirs(text: str) -> list[str]:
    return pypinyin.lazy_pinyin(text, pypinyin.Style.TONE, errors=list)


def toneless(syllable: str) -> str:
    return "".join(filter(str.isalpha, unicodedata.normalize("NFD", syllable)))


def cpp(read: Read, stem: Path) -> list[str]:
    """The share that is right, the same if a neutral tone may stand for any, and the speed."""
    texts, labels = (stem.with_suffix(end).read_text("utf-8").strip() for end in (".sent", ".lb"))
    started = process_time()
    found = [read(text.replace("▁", ""))[text.index("▁")] for text in texts.split("\n")]
    speed = (len(texts) - 3 * len(found)) / (process_time() - started)
    pairs = list(zip(found, (as_reading(one, "字") for one in labels.split()), strict=True))
    exact = sum(one == right for one, right in pairs)
    loose = sum(one in (right, toneless(right)) for one, right in pairs)
    return [f"{100 * exact / len(pairs):.2f}", f"{100 * loose / len(pairs):.2f}", f"{speed:.0f}"]


def ordinary_errors(read: Read) -> list[str]:
    """A label such as you3/5 allows two tones. 一 and 不 may have any, and r may be ér."""
    errors = []
    for line in ORDINARY.read_text("utf-8").splitlines():
        text, labels = line.split("\t")
        found = [pair for pair in zip(text, read(text), strict=True) if pair[0].isalpha()]
        for (character, syllable), label in zip(found, labels.split(), strict=True):
            letters = label.rstrip("12345/")
            tones = "12345" if character in "一不" else label.removeprefix(letters).split("/")
            right = [as_reading(letters + tone, character) for tone in tones]
            if syllable not in right + ["er", "ér"] * (letters == "r"):
                errors.append(f"{text} {character} {syllable}")
    return errors


def main(
    corpora: Path,
    split: Annotated[str, typer.Option(help="Of CPP. Our model has learnt from dev.")] = "test",
    errors: Annotated[bool, typer.Option(help="List those in the ordinary sentences.")] = False,
) -> None:
    """CORPORA has g2pM, a copy of https://github.com/kakaobrain/g2pM."""
    systems = {"`zh-web`": ours("zh-web"), "`zh`": ours("zh"), "pypinyin": theirs}
    rows = []
    with tempfile.TemporaryDirectory() as work:
        stem = unpacked(corpora, "g2pM", Path(work)) / "data" / split
        for name, read in systems.items():
            wrong = ordinary_errors(read)
            rows.append([name, len(wrong), *cpp(read, stem)])
            if errors:
                print(name, *wrong, sep="\n  ")
    peer = float(rows[-1][-1])
    rows = [[*row[:-1], f"{float(row[-1]) / peer:.2f}"] for row in rows]
    header = ["", "Wrong in ordinary sentences", f"CPP {split}", "Allowing neutral tones", "Speed"]
    print_table("Pinyin", header, rows)


if __name__ == "__main__":
    typer.run(main)
