"""Scores lattices against gold sentences."""

from collections.abc import Sequence

import numpy as np

from spacy_lattice.evaluation.scores import Tally
from spacy_lattice.lattice.grading import RIGHT, grade, oracle_path
from spacy_lattice.lattice.packed import PackedLattice
from spacy_lattice.sentence import Sentence


def tally_path(grades: np.ndarray, path: list[int], n_gold: int) -> Tally:
    marks = grades[path]
    return Tally(n_gold, len(path), int((marks > 0).sum()), int((marks == RIGHT).sum()), 0)


def tally(lattices: Sequence[PackedLattice], gold: Sequence[Sentence]) -> list[Tally]:
    return [
        tally_path(grade(lattice, sentence.words), lattice.best(), len(sentence.words))
        for lattice, sentence in zip(lattices, gold, strict=True)
    ]


def f1(tallies: Sequence[Tally]) -> dict[str, float]:
    total = Tally(*np.sum(tallies, axis=0).tolist())
    size = total.gold + total.predicted
    return {"seg": 200 * total.seg / size, "joint": 200 * total.joint / size}


def oracle(
    lattices: Sequence[PackedLattice], gold: Sequence[Sentence], n: int = 0
) -> dict[str, float]:
    """The F-measure of the best choices, for words and for tagged words: among all of a lattice's
    paths, or among its `n` best."""
    choices: dict[str, list[Tally]] = {"seg": [], "joint": []}
    for lattice, sentence in zip(lattices, gold, strict=True):
        grades, n_gold = grade(lattice, sentence.words), len(sentence.words)
        words_only = (grades > 0).astype(np.uint8) * RIGHT
        paths = (
            lattice.k_best(n)
            if n
            else [oracle_path(lattice, g, n_gold) for g in (words_only, grades)]
        )
        tallies = [tally_path(grades, path, n_gold) for path in paths]
        choices["seg"].append(max(tallies, key=lambda one: one.seg / (one.gold + one.predicted)))
        choices["joint"].append(
            max(tallies, key=lambda one: one.joint / (one.gold + one.predicted))
        )
    return {name: f1(tallies)[name] for name, tallies in choices.items()}
