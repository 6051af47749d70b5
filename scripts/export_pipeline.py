"""Makes a trained pipeline ready to hand out: with its credits, and without the training corpus's
words or the paths of the machine that trained it."""

from importlib.metadata import requires
from pathlib import Path

import spacy
import srsly
import typer

from spacy_lattice.analysis.directory import check_replaceable, read_notices
from spacy_lattice.files.atomic import atomic_directory


def supported_spacy() -> str:
    (requirement,) = (one for one in requires("spacy-lattice") or () if one.startswith("spacy"))
    return requirement.removeprefix("spacy")


def main(trained: Path, credits: Path, output: Path) -> None:
    """CREDITS is a folder with a meta.json and the text of the sources' licences."""
    nlp = spacy.load(trained, exclude=["vocab"])
    nlp.config["paths"] = dict.fromkeys(nlp.config["paths"])
    nlp.meta.update(srsly.read_json(credits / "meta.json"))
    # spaCy would ask for its own version or a later one, and warn on any other that we support.
    nlp.meta["spacy_version"] = supported_spacy()
    nlp.meta["performance"].pop("speed", None)
    nlp.tokenizer.notices = read_notices(credits)
    check_replaceable(output)
    with atomic_directory(output) as directory:
        nlp.to_disk(directory)


if __name__ == "__main__":
    typer.run(main)
