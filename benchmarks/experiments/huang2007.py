"""Huang, Harper and Wang's Tables 2 to 7, on the gold words of UD_Chinese-GSD-2016."""

import time
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from corpora import read_treebank, treebank_file

from spacy_lattice.engine.constraints import Constraints, make_constraints
from spacy_lattice.engine.stage import GivenWords, Stage
from spacy_lattice.evaluation.scores import Tally
from spacy_lattice.evaluation.significance import compare
from spacy_lattice.lattice.grading import RIGHT, grade
from spacy_lattice.papers.huang2007.candidates import Candidates
from spacy_lattice.papers.huang2007.list_samples import ListSamples
from spacy_lattice.papers.shared.search_settings import BestPaths
from spacy_lattice.sentence import Sentence
from spacy_lattice.training.run import split_into_folds

from .experiment import RERANKER, TAGGER, Experiment, Variant
from .huang2007_tables import report
from .report import Results

__all__ = ["report", "run"]

CONFIG = "papers/huang2007"
HMMS = {
    "suffix baseline": {"left_weight": 1.0, "unknown": "suffixes"},
    "λ = 1": {"left_weight": 1.0},
    "λ = 0": {"left_weight": 0.0},
    "λ = 0.5": {},
}
# What is tried on dev for each update, and the rounds between its checks.
GRIDS = {
    "collins": ("smoothing", (0.00025, 0.001, 0.0025), 2000),
    "once": ("smoothing", (0.001, 0.0025, 0.01), 10_000),
    "regularised": ("penalty", (0.25, 0.5, 1.0), 2000),
}
FEATURE_SETS = ("ngram", "ngram+morph", "dep", "dep+ngram", "dep+morph", "dep+ngram+morph")


class Tagging:
    """Scores stages on the gold words of some sentences."""

    def __init__(self, experiment: Experiment, sentences: Sequence[Sentence]) -> None:
        known = {form for sentence in experiment.corpus.train for form in sentence.forms}
        self.experiment, self.sentences = experiment, sentences
        self.known = np.array([form in known for sentence in sentences for form in sentence.forms])

    def marks(self, stage: Stage) -> list[np.ndarray]:
        engine, marks = self.experiment.training.engine(GivenWords(), stage), []
        for sentence in self.sentences:
            lattice = engine.analyse(sentence.text, untagged(sentence))
            marks.append(grade(lattice, sentence.words)[lattice.best()] == RIGHT)
        return marks

    def overall(self, stage: Stage) -> float:
        return 100 * float(np.concatenate(self.marks(stage)).mean())

    def accuracies(self, stage: Stage, against: Stage) -> Results:
        ours, theirs = self.marks(stage), self.marks(against)
        right = np.concatenate(ours)
        tallies = [
            [Tally(len(m), len(m), 0, int(m.sum()), 0) for m in side] for side in (ours, theirs)
        ]
        return {
            "accuracies": [
                100 * part.mean() for part in (right, right[self.known], right[~self.known])
            ],
            "p": compare(tallies[0], tallies[1], "joint").sign_test_p,
        }


def untagged(sentence: Sentence) -> Constraints:
    return make_constraints(
        len(sentence.text), [(w.start, w.end, 0) for w in sentence.words], complete=True
    )


def run(corpora: Path, work: Path) -> Results:
    folder, variant = corpora / "UD_Chinese-GSD-2016", Variant(CONFIG)
    experiment = Experiment(read_treebank(folder), variant)
    dev, test = (
        Tagging(experiment, experiment.corpus.dev),
        Tagging(experiment, experiment.corpus.test),
    )
    tagger = variant.configs[1]
    counter = tagger.trainer(experiment.training, None)
    counts = counter.without([])

    def hmm(settings: dict[str, Any]) -> Stage:
        overrides = {f"{TAGGER}.features.{name}": value for name, value in settings.items()}
        return Variant(CONFIG, overrides).configs[1].compile(counts, experiment.resources)

    folds = split_into_folds(experiment.corpus.train, variant.configs[2].search.folds)
    splits = {
        "train": [
            (counter.without(fold), [experiment.corpus.train[i] for i in fold]) for fold in folds
        ],
        "dev": [(counts, experiment.corpus.dev)],
        "test": [(counts, experiment.corpus.test)],
    }
    return {
        "hmm": {name: test.accuracies(hmm(one), hmm({})) for name, one in HMMS.items()},
        "lambda": [(n / 10, dev.overall(hmm({"left_weight": n / 10}))) for n in range(11)],
        "oracle": {
            name: [
                list_oracle(experiment, replace(tagger, search=BestPaths(n)), parts)
                for n in (1, 50, 100)
            ]
            for name, parts in splits.items()
        },
        **rerank(experiment, dev, test, hmm({}), treebank_file(folder, "train")),
    }


def list_oracle(
    experiment: Experiment, tagger: Any, parts: list[tuple[Any, list[Sentence]]]
) -> float:
    """The accuracy of the first candidates, plus what the best ones gain on them."""
    settings = {"templates": [], "affixes": False, "affix_tags": False, "rare": 0}
    samples, first = ListSamples(), []
    engine = experiment.training.engine(GivenWords(), samples)
    for counts, sentences in parts:
        stage = tagger.compile(counts, experiment.resources)
        candidates = Candidates(
            settings, counts, experiment.resources, tagger.search.n, stage, None
        )
        first += Tagging(experiment, sentences).marks(stage)
        for sentence in sentences:
            forced_spans = [
                (w.start, w.end, experiment.resources.tags.find(w.tag) or 1) for w in sentence.words
            ]
            samples.expect(forced_spans, candidates)
            engine.analyse(sentence.text, untagged(sentence))
    right = np.concatenate(first)
    return 100 * float(right.sum() + samples.arrays()["importances"][:, 0].sum()) / len(right)


def rerank(
    experiment: Experiment, dev: Tagging, test: Tagging, hmm: Stage, treebank: Path
) -> Results:
    """Each update's setting is chosen with the n-gram features, and kept for the other sets."""
    parser = Variant(CONFIG, {"paths.treebank": str(treebank)}).configs[2].features.parser
    parser.train, load = cache(parser.train), parser.load
    parser.load = cache(lambda model: cache(load(model)))
    rows, grids = {}, dict(GRIDS)
    for feature_set in FEATURE_SETS:
        parts = feature_set.split("+")
        switches = {
            "ngrams": "ngram" in parts,
            "affixes": "morph" in parts,
            "affix_tags": "morph" in parts,
        }
        variant = Variant(CONFIG, {f"{RERANKER}.features.{k}": v for k, v in switches.items()})
        config = variant.configs[2]
        config.features.parser = parser if "dep" in parts else None
        trainer = config.trainer(experiment.training, None)
        for update in ["once"] if "dep" in parts else GRIDS:
            (setting, values, rounds), trials = grids[update], {}
            for value in values:
                trainer.learner = replace(
                    config.learner, update=update, rounds=rounds, **{setting: value}
                )
                trials[value] = experiment.rerank(config, variant.epochs, dev.overall, trainer)
            value, best = max(trials.items(), key=lambda trial: trial[1].dev)
            grids[update] = (setting, (value,), rounds)
            rows[f"{feature_set} {update}"] = test.accuracies(best.stage, hmm) | {
                "setting": value,
                "rounds": best.epoch * rounds,
                "features": len(best.weights["keys"]),
                "dev": best.dev,
            }
    booster, start = trainer.start(0), time.process_time()
    booster.boost(100_000)
    seconds = time.process_time() - start
    parse = parser.load(parser.train(0)[0])
    heads = [
        (i if head < 0 else head) == (i if word.head is None else word.head)
        for sentence in experiment.corpus.test
        for i, (word, (head, _)) in enumerate(
            zip(sentence.syntax, parse(tuple(sentence.forms)), strict=True)
        )
    ]
    speed = {"seconds": seconds, "features": trainer.pairs.n_features}
    return {"reranked": rows, "speed": speed, "attachment": 100 * float(np.mean(heads))}
