"""Splits People's Daily by line: the first eight tenths to train on, then dev, then test."""

from pathlib import Path

import typer
from upstream import head


def main(corpus: Path, output: Path, sample: float = 1.0) -> None:
    lines = corpus.read_bytes().splitlines(keepends=True)
    tenth = len(lines) // 10
    splits = {
        "train": lines[: -2 * tenth],
        "dev": lines[-2 * tenth : -tenth],
        "test": lines[-tenth:],
    }
    output.mkdir(parents=True, exist_ok=True)
    for split, part in splits.items():
        (output / f"{split}.txt").write_bytes(head(part, sample))


if __name__ == "__main__":
    typer.run(main)
