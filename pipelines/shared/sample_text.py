"""Draws lines of raw text, from each text by the square root of its size.

The texts are those of a table of credits, and those of the user's folder. Beside OUTPUT it writes
the table of the ones that it drew from, as a .tsv file.
"""

import json
import random
import re
from collections.abc import Iterator
from pathlib import Path

from texts import SCRIPTS, SOURCES, clean_lines, fetched_lines
from upstream import ROOT, Folder, make_parser, run

from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.files.atomic import atomic_file
from spacy_lattice.files.folders import data_files
from spacy_lattice.files.text import read_lines

CASES = ROOT / "tests" / "accuracy"
MIN_CHARACTERS = 50_000  # the recipes look for kinds of word that less text may lack

Text = tuple[str, list[str]]  # its row of the table, and its lines


def letters(text: str) -> str:
    return re.sub(r"[^\w\u0e00-\u0e7f]", "", text)


def shares(sizes: list[int], total: float) -> list[float]:
    """What share of each text to take. A small one may be used up."""
    low, high = 0.0, max(sizes) ** 0.5
    for _ in range(50):
        middle = (low + high) / 2
        is_short = sum(min(size, middle * size**0.5) for size in sizes) < total
        low, high = (middle, high) if is_short else (low, middle)
    return [min(high / size**0.5, 1) for size in sizes]


def listed_texts(rows: list[str], corpora: Path | None) -> Iterator[Text]:
    """A text that is ready in CORPORA/raw is not fetched."""
    for row in rows:
        name = row.partition("\t")[0]
        if corpora and (ready := corpora / "raw" / f"{name}.txt.xz").is_file():
            yield row, list(read_lines(ready))
        elif name in SOURCES:
            yield row, fetched_lines(name, corpora)
        else:
            print(f"Leaving out {name}, which is not fetched")


def own_texts(folder: Path, language: str) -> Iterator[Text]:
    """Each file or subfolder of the folder, and of its subfolder for this language, is a text."""
    files: dict[str, list[Path]] = {}
    for path in data_files(folder):
        parts = path.relative_to(folder).parts
        named = parts[0].partition("-")[0] if len(parts) > 1 else ""  # zh-hant is zh
        if named == language or named not in SCRIPTS:
            files.setdefault("/".join(parts[: 1 + (named == language)]), []).append(path)
    for name, paths in files.items():
        lines = clean_lines(line for path in paths for line in read_lines(path))
        yield f"{name}\tthe trainer's own folder\tnot stated", lines


def main(
    table: Path,
    output: Path,
    characters: int,
    without: list[Path],
    texts: Path | None,
    corpora: Path | None,
    sample: float,
) -> None:
    header, *rows = read_lines(table)
    own = list(own_texts(texts, language=rows[0][:2])) if texts else []
    found = [(row, lines) for row, lines in [*listed_texts(rows, corpora), *own] if lines]
    tested = {letters(sentence.text) for path in without for sentence in read_corpus(path)}
    tested |= {
        letters(json.loads(line)["text"])
        for path in CASES.glob("*.jsonl")
        for line in read_lines(path)
    }
    dice, sizes = random.Random(0), [sum(map(len, lines)) for _, lines in found]
    total = max(sample * characters, min(characters, MIN_CHARACTERS))
    with atomic_file(output) as file, atomic_file(output.with_suffix(".tsv")) as credits:
        credits.write(f"{header}\n".encode())
        for (row, lines), share in zip(found, shares(sizes, total), strict=True):
            chosen = [one for one in lines if dice.random() < share and letters(one) not in tested]
            file.write("".join(f"{line}\n" for line in chosen).encode())
            if chosen:
                credits.write(f"{row}\n".encode())
            print(f"{sum(map(len, chosen)):>10,} characters of", row.partition("\t")[0])


if __name__ == "__main__":
    parser = make_parser(__doc__)
    parser.add_argument("table", type=Path, help="a pipeline's credits/texts.tsv")
    parser.add_argument("output", type=Path)
    parser.add_argument("--characters", type=int, default=1_000_000)
    parser.add_argument(
        "--without",
        type=Path,
        nargs="+",
        default=[],
        help="corpora whose sentences are left out, as those of tests/accuracy always are",
    )
    parser.add_argument("--texts", action=Folder, help="more text, a paragraph a line")
    run(main, **vars(parser.parse_args()))
