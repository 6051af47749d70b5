"""Trains the stages of a config as `spacy train` does, but reuses them across its variants."""

import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import spacy
from corpora import Corpus

from spacy_lattice.engine.engine import Engine
from spacy_lattice.engine.stage import Stage
from spacy_lattice.evaluation.scores import Tally
from spacy_lattice.evaluation.significance import compare
from spacy_lattice.features.weights import Weights
from spacy_lattice.lattice.grading import RIGHT, grade, oracle_path
from spacy_lattice.lattice.packed import PackedLattice
from spacy_lattice.lexicons.dictionary import Dictionary
from spacy_lattice.sentence import Sentence
from spacy_lattice.training.collect_resources import collect_resources
from spacy_lattice.training.jackknife import train_with_folds
from spacy_lattice.training.run import TrainingRun
from spacy_lattice.training.stage_config import StageConfig, Trainer

CONFIGS = Path(__file__).parents[2] / "configs"
GENERATOR, TAGGER = "nlp.tokenizer.model", "components.lattice_tagger.model"
RERANKER = "components.lattice_reranker.model"


class Variant:
    """A config file with overrides."""

    def __init__(self, name: str, overrides: dict[str, Any] | None = None) -> None:
        config = spacy.util.load_config(CONFIGS / f"{name}.cfg", overrides or {})
        nlp: Any = spacy.util.load_model_from_config(config, auto_fill=True)
        self.preprocessor = nlp.tokenizer.preprocessor
        self.configs = [
            nlp.tokenizer.stage_config,
            *(part.stage_config for _, part in nlp.pipeline),
        ]
        self.folds = config["initialize"]["tokenizer"]["folds"]
        self.epochs = config["training"]["max_epochs"]


def named(name: str, **settings: Any) -> dict[str, Any]:
    return {"@misc": f"spacy_lattice.{name}.v1", **settings}


class Remembered(Trainer):
    """Trains each run once. Runs are known by their seeds."""

    def __init__(self, trainer: Trainer) -> None:
        self.trainer, self.epochs = trainer, trainer.epochs
        self.results: dict[int, Weights] = {}
        self.final: Weights = {}  # of the run on the whole corpus

    def start(self, seed: int) -> tuple[int, Any]:
        return seed, None if seed in self.results else self.trainer.start(seed)

    def epoch(self, state: tuple[int, Any], sentences: np.ndarray) -> float:
        return 0.0 if state[0] in self.results else self.trainer.epoch(state[1], sentences)

    def weights(self, state: tuple[int, Any]) -> Weights:
        if state[0] not in self.results:
            self.results[state[0]] = self.trainer.weights(state[1])
        return self.results[state[0]]


class Reranked(NamedTuple):
    stage: Stage
    epoch: int  # the best on dev
    dev: float
    weights: Weights


class Experiment:
    def __init__(self, corpus: Corpus, variant: Variant, lexicon: Dictionary | None = None) -> None:
        self.corpus, self.resources = (
            corpus,
            collect_resources(corpus.train, lexicon or Dictionary(), {}),
        )
        self.trainers: dict[str, Remembered] = {}
        self.use(variant)

    def use(self, variant: Variant) -> None:
        """Take the variant's rules and folds."""
        self.preprocessor = variant.preprocessor.without_user_words(self.resources)
        self.scanner = self.preprocessor.scanner
        self.training = TrainingRun(
            self.corpus.train, self.resources, self.scanner, variant.folds, 0
        )

    def train(self, stage_config: Any, remember_as: str | None = None) -> Weights:
        """A generator or tagger, and its folds. Methods that are remembered under one name may
        differ only in what their training does not depend on."""
        if remember_as is None:
            return train_with_folds(stage_config, self.training, stage_config.kind)
        if remember_as not in self.trainers:
            self.trainers[remember_as] = Remembered(stage_config.trainer(self.training, None))
        trainer = self.trainers[remember_as]
        stage_config.trainer = lambda corpus, base: trainer
        trainer.final = self.train(stage_config)
        return trainer.final

    def stage(self, stage_config: StageConfig, remember_as: str | None = None) -> Stage:
        return stage_config.compile(self.train(stage_config, remember_as), self.resources)

    def rerank(
        self,
        stage_config: StageConfig,
        epochs: int,
        dev_score: Callable[[Stage], float],
        trainer: Trainer | None = None,
    ) -> Reranked:
        trainer = trainer or stage_config.trainer(self.training, None)
        state, random = trainer.start(0), np.random.default_rng(0)
        best = None
        for epoch in range(1, epochs + 1):
            trainer.epoch(state, random.permutation(len(self.corpus.train)))
            weights = trainer.weights(state)
            stage = stage_config.compile(weights, self.resources)
            score = dev_score(stage)
            if best is None or score > best.dev:
                best = Reranked(stage, epoch, score, weights)
        assert best is not None
        return best

    def joint_on_dev(self, earlier: Sequence[Stage]) -> Callable[[Stage], float]:
        lattices = self.analyse(earlier, self.corpus.dev)

        def score(stage: Stage) -> float:
            engine = Engine(self.scanner, [stage])
            return f1(tally(list(map(engine.resume, lattices)), self.corpus.dev))["joint"]

        return score

    def analyse(
        self, stages: Sequence[Stage], sentences: Sequence[Sentence]
    ) -> list[PackedLattice]:
        return Engine(self.scanner, stages).analyse_many([sentence.text for sentence in sentences])

    def test(self, stages: Sequence[Stage]) -> list[Tally]:
        return tally(self.analyse(stages, self.corpus.test), self.corpus.test)

    def seconds(self, stages: Sequence[Stage], repeats: int = 7) -> float:
        """The least CPU time that the test split takes."""
        times = []
        for _ in range(repeats):
            start = time.process_time()
            self.analyse(stages, self.corpus.test)
            times.append(time.process_time() - start)
        return min(times)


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


def p_value(first: Sequence[Tally], second: Sequence[Tally], score: str = "joint") -> float:
    return compare(first, second, score).bootstrap_p
