"""What a reranker learns from: the edges it should pick, and how often words were seen."""

import numpy as np

from ...engine.constraints import CUT, JOIN, Constraints
from ...engine.stage import GivenWords
from ...features.weights import Weights
from ...lattice.grading import RIGHT, grade, oracle_path
from ...lattice.packed import PackedLattice
from ...native.table import Table
from ...sentence import Sentence
from ...training.run import TrainingRun
from .word_keys import WordKeys


def rewards(lattice: PackedLattice, sentence: Sentence, gold: Constraints) -> list[int]:
    """1 for each edge of the oracle path; or, given only part of the annotation, a penalty for
    each edge that contradicts it."""
    grades = grade(lattice, sentence.words, with_pos=True)
    if not sentence.partial:
        on_path = set(oracle_path(lattice, grades, len(sentence.words)))
        return [int(edge in on_path) for edge in range(len(grades))]
    cuts = gold.cuts
    return [
        -2 * (JOIN in (cuts[start], cuts[end]) or CUT in cuts[start + 1 : end]) - (0 < mark < RIGHT)
        for (start, end), mark in zip(
            lattice.edges[["start", "end"]].tolist(), grades.tolist(), strict=True
        )
    ]


def count_words(run: TrainingRun, base: Weights | None) -> tuple[Weights, dict[int, Table]]:
    """The counts in the whole corpus, to be stored; and for each sentence those in other folds.

    A word that only its own fold has then looks unseen, as words of new text will.
    """
    whole, without_fold = count_by_fold(run, base)
    return whole, held_out_tables(run, without_fold)


def count_by_fold(run: TrainingRun, base: Weights | None) -> tuple[Weights, list[Weights]]:
    """The counts in the whole corpus, and those without each fold."""
    lister = WordKeys()
    engine = run.engine(GivenWords(), lister)
    by_fold = []
    for fold in run.folds:
        for i in fold.tolist():
            engine.analyse(run.sentences[i].text, run.gold[i])
        by_fold.append(lister.take())
    earlier = np.repeat(base["counted"], base["times"]) if base else np.zeros(0, np.uint64)

    def count(parts: list[np.ndarray]) -> Weights:
        keys, times = np.unique(np.concatenate([earlier, *parts]), return_counts=True)
        return {"counted": keys, "times": np.minimum(times, 255).astype(np.uint8)}

    return count(by_fold), [count(by_fold[:i] + by_fold[i + 1 :]) for i in range(len(by_fold))]


def held_out_tables(run: TrainingRun, without_fold: list[Weights]) -> dict[int, Table]:
    held_out = {}
    for fold, counts in zip(run.folds, without_fold, strict=True):
        table = Table.of(counts["counted"], counts["times"].astype(np.uint32))
        held_out.update(dict.fromkeys(fold.tolist(), table))
    return held_out
