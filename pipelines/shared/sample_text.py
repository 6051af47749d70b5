"""Draws lines from a folder of raw text, from each file by the square root of its size."""

import json
import random
import re
from pathlib import Path
from typing import Annotated

import typer

from spacy_lattice.files.atomic import atomic_file
from spacy_lattice.files.text import read_lines

CASES = Path(__file__).parents[2] / "tests" / "accuracy"


def letters(text: str) -> str:
    return re.sub(r"[^\w\u0e00-\u0e7f]", "", text)


def shares(sizes: list[int], total: int) -> list[float]:
    """What share of each file to take. A small file may be used up."""
    low, high = 0.0, max(sizes) ** 0.5
    for _ in range(50):
        middle = (low + high) / 2
        is_short = sum(min(size, middle * size**0.5) for size in sizes) < total
        low, high = (middle, high) if is_short else (low, middle)
    return [min(high / size**0.5, 1) for size in sizes]


def main(
    folder: Path,
    sources: Annotated[Path, typer.Argument(help="A table whose first column names the files.")],
    output: Path,
    characters: int = 1_000_000,
) -> None:
    """The sentences that the tests use are left out."""
    rows = [line.split("\t") for line in read_lines(sources)][1:]
    texts = [list(read_lines(folder / f"{row[0]}.txt.xz")) for row in rows]
    tested = {
        letters(json.loads(line)["text"])
        for path in CASES.glob("*.jsonl")
        for line in read_lines(path)
    }
    generator, sizes = random.Random(0), [sum(map(len, lines)) for lines in texts]
    with atomic_file(output) as file:
        for lines, share in zip(texts, shares(sizes, characters), strict=True):
            chosen = [
                one for one in lines if generator.random() < share and letters(one) not in tested
            ]
            file.write("".join(f"{line}\n" for line in chosen).encode())


if __name__ == "__main__":
    typer.run(main)
