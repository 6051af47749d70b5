"""Splits People's Daily by line: the first eight tenths to train on, then dev, then test."""

from pathlib import Path

import typer


def main(corpus: Path, output: Path) -> None:
    lines = corpus.read_bytes().splitlines(keepends=True)
    tenth = len(lines) // 10
    splits = {
        "train": lines[: -2 * tenth],
        "dev": lines[-2 * tenth : -tenth],
        "test": lines[-tenth:],
    }
    output.mkdir(parents=True, exist_ok=True)
    for split, part in splits.items():
        (output / f"{split}.txt").write_bytes(b"".join(part))


if __name__ == "__main__":
    typer.run(main)
