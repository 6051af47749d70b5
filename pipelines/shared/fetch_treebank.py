"""Puts a Universal Dependencies treebank's files into OUTPUT/train, OUTPUT/dev and OUTPUT/test."""

import shutil
from pathlib import Path
from urllib.request import urlopen

import typer

from spacy_lattice.files.atomic import atomic_file

UPSTREAM = "https://raw.githubusercontent.com/UniversalDependencies"


def main(
    treebank: str,
    commit: str,
    prefix: str,
    output: Path,
    local: str = "",
    splits: str = "train,dev,test",
) -> None:
    """With --local, the files are copied from the folder LOCAL/TREEBANK and not downloaded."""
    for split in splits.split(","):
        name = f"{prefix}-ud-{split}.conllu"
        place = Path(local, treebank, name) if local else f"{UPSTREAM}/{treebank}/{commit}/{name}"
        (output / split).mkdir(parents=True, exist_ok=True)
        try:
            with (
                open(place, "rb") if local else urlopen(str(place), timeout=60) as source,
                atomic_file(output / split / name) as target,
            ):
                shutil.copyfileobj(source, target)
        except OSError as error:
            advice = "To use a local copy, pass --vars.corpora FOLDER."
            raise SystemExit(f"Cannot fetch {place}: {error}\n{advice}") from None


if __name__ == "__main__":
    typer.run(main)
