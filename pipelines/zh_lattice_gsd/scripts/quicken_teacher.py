"""Copies a pipeline whose reranker is a transformer, so that it reads only the unsure words."""

from pathlib import Path

import spacy
import typer

RERANKER = "components.lattice_reranker.model"


def main(model: Path, output: Path, unsure_below: float = 0.7, context: int = 4) -> None:
    settings = {f"{RERANKER}.unsure_below": unsure_below, f"{RERANKER}.context": context}
    spacy.load(model, config=settings).to_disk(output)


if __name__ == "__main__":
    typer.run(main)
