"""The texts that speed is measured on."""

import lzma
import random
from itertools import chain, cycle, zip_longest
from pathlib import Path

SAMPLE_CHARACTERS = 300_000


def raw_lines(folder: Path) -> list[str]:
    """The lines of a folder of .txt.xz files, shuffled, and taken from each file in turn."""
    files = [lzma.decompress(path.read_bytes()) for path in sorted(folder.glob("*.txt.xz"))]
    if not files:
        raise SystemExit(f"{folder} has no .txt.xz files")
    texts, generator = [data.decode().splitlines() for data in files], random.Random(0)
    for lines in texts:
        generator.shuffle(lines)
    return list(filter(None, chain.from_iterable(zip_longest(*texts))))


def first(lines: list[str], characters: int = SAMPLE_CHARACTERS) -> list[str]:
    """Starts again if there are too few."""
    taken = []
    for line in cycle(lines):
        if characters <= 0:
            break
        taken.append(line)
        characters -= len(line)
    return taken


def write_lines(path: Path, lines: list[str]) -> Path:
    path.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    return path
