"""Finds the settings whose lattices are smallest while holding enough of the gold edges."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple

import numpy as np

from ..analysis.pipeline import CompiledPipeline
from ..analysis.preprocessor import Preprocessor
from ..errors import InputError
from ..features.weights import Weights
from ..lattice.grading import RIGHT, grade
from ..lattice.packed import PackedLattice
from ..sentence import Sentence

DOUBLINGS = tuple(2**power for power in range(9))
THRESHOLDS = (0.3, 0.1, 0.03, 0.01, 0.003, 0.001, 0.0003, 0.0001)
# For each setting that a search may have, its values from the smallest lattice up.
GRIDS = {"n": DOUBLINGS, "degree": DOUBLINGS, "beta": DOUBLINGS, "threshold": THRESHOLDS}

Trained = tuple[Any, Weights]  # a generator or a tagger, and its weights
Setting = dict[str, float]  # of a stage's search; empty if it has none to tune


class Trial(NamedTuple):
    settings: tuple[Setting, ...]  # for each stage
    coverage: float  # the share of the gold words that are in the lattice with their tags
    edges: int


def smallest_lattice(
    stages: Sequence[Trained],
    preprocessor: Preprocessor,
    gold: Sequence[Sentence],
    coverage: float,
) -> Trial:
    """If no setting reaches `coverage`, the trial that comes nearest."""
    for sentence in gold:
        if sentence.partial:
            raise InputError.at(sentence.origin, None, "the corpus must be fully annotated")
    best: Trial | None = None

    def rank(trial: Trial) -> tuple[float, int]:
        return -min(trial.coverage, coverage), trial.edges

    def search(settings: tuple[Setting, ...], earlier: list[PackedLattice] | None) -> None:
        nonlocal best
        config, weights = stages[len(settings)]
        for setting in _settings(config):
            tuned = replace(config, search=replace(config.search, **setting)) if setting else config
            stage = tuned.compile(weights, preprocessor.resources)
            pipeline = CompiledPipeline(preprocessor, [stage])
            if earlier is None:
                lattices = pipeline.analyse_many([sentence.text for sentence in gold])
            else:
                lattices = [pipeline.resume(lattice) for lattice in earlier]
            if len(settings) + 1 < len(stages):
                search((*settings, setting), lattices)
            else:
                edges = sum(len(lattice.edges) for lattice in lattices)
                if best and best.coverage >= coverage and edges >= best.edges:
                    return  # the later settings only add edges
                trial = Trial((*settings, setting), edge_coverage(lattices, gold), edges)
                best = min(best or trial, trial, key=rank)
                if trial.coverage >= coverage:
                    return

    search((), None)
    assert best is not None
    return best


def edge_coverage(lattices: Sequence[PackedLattice], gold: Sequence[Sentence]) -> float:
    covered = 0
    for lattice, sentence in zip(lattices, gold, strict=True):
        covered += len(np.unique(lattice.edges["start"][grade(lattice, sentence.words) == RIGHT]))
    return covered / max(sum(len(sentence.words) for sentence in gold), 1)


def _settings(config: Any) -> Iterator[Setting]:
    search = getattr(config, "search", None)
    if search is None:
        yield {}
    elif hasattr(search, "size"):  # of its stacks; its threshold is not a probability
        yield from ({"size": size} for size in DOUBLINGS)
    else:
        name = next((setting.name for setting in fields(search) if setting.name in GRIDS), None)
        unlimited = {"max_tags": 0} if getattr(search, "max_tags", 0) else {}
        yield from ({name: value} | unlimited for value in GRIDS[name]) if name else [{}]
