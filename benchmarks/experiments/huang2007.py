"""The rows of Huang, Harper and Wang's Tables 2 to 7, on the gold words of UD_Chinese-GSD-2016."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np

from spacy_lattice.engine.constraints import Constraints, make_constraints
from spacy_lattice.engine.stage import GivenWords, Stage
from spacy_lattice.evaluation.scores import Tally
from spacy_lattice.features.weights import Weights
from spacy_lattice.lattice.grading import RIGHT, grade
from spacy_lattice.papers.huang2007.candidates import Candidates
from spacy_lattice.papers.huang2007.hmm_tagger import HMMTagger
from spacy_lattice.papers.huang2007.list_samples import ListSamples
from spacy_lattice.papers.shared.search_settings import BestPaths
from spacy_lattice.sentence import Sentence
from spacy_lattice.training.run import TrainingRun, split_into_folds

from .experiment import Experiment, Trained
from .rows import NO_RERANKER, RERANKER, TAGGER, TRAIN, Results, Row

CORPUS = "UD_Chinese-GSD-2016"
HMMS: dict[str, dict[str, Any]] = {
    "suffix baseline": {"left_weight": 1.0, "unknown": "suffixes"},
    "λ = 1": {"left_weight": 1.0},
    "λ = 0": {"left_weight": 0.0},
    "λ = 0.5": {},
}
UPDATES: dict[str, dict[str, Any]] = {
    "collins": {"update": "collins", "rounds": 2000, "smoothing": 0.001},
    "once": {},
    "regularised": {"update": "regularised", "rounds": 2000, "penalty": 1.0},
}
LIST_SIZES = (1, 50, 100)


def reranked(feature_set: str, update: str) -> Row:
    overrides: dict[str, Any] = {"paths.treebank": TRAIN} if "dep" in feature_set else {}
    if "morph" not in feature_set:
        overrides |= {f"{RERANKER}.features.{key}": False for key in ("affixes", "affix_tags")}
    overrides |= {f"{RERANKER}.learner.{key}": value for key, value in UPDATES[update].items()}
    return Row(f"{feature_set}, {update}", "huang2007", CORPUS, overrides)


def hmm(name: str) -> Row:
    overrides = {f"{TAGGER}.features.{key}": value for key, value in HMMS[name].items()}
    # On given words, the tagger is only counts: every seed gives the same.
    return Row(name, "huang2007", CORPUS, NO_RERANKER | overrides, seeds=(0,))


ROWS = [
    *map(hmm, HMMS),
    *(reranked(features, update) for features in ("ngram", "ngram+morph") for update in UPDATES),
    reranked("dep+ngram+morph", "once"),
]


def untagged(sentence: Sentence) -> Constraints:
    return make_constraints(
        len(sentence.text), [(w.start, w.end, 0) for w in sentence.words], complete=True
    )


def marks(run: TrainingRun, stage: Stage, sentences: Sequence[Sentence]) -> list[np.ndarray]:
    """Whether each of the gold words gets its tag."""
    engine, found = run.engine(GivenWords(), stage), []
    for sentence in sentences:
        lattice = engine.analyse(sentence.text, untagged(sentence))
        found.append(grade(lattice, sentence.words)[lattice.best()] == RIGHT)
    return found


def percent(right: Any) -> float:
    return 100 * float(np.mean(right))


class Runner(Experiment):
    _lists: tuple[object, Any] = None, None  # the last features, and the trainer with their lists

    def jackknife(
        self, config: Any, run: TrainingRun, dictionary: object, blocks: list[dict[str, Any]]
    ) -> Weights:
        """The reranker makes its own lists, and so needs no lattices from the tagger."""
        if isinstance(config, HMMTagger):
            return config.trainer(run, None).without([])
        return super().jackknife(config, run, dictionary, blocks)

    def reranker_epochs(self, earlier: Trained, n_epochs: int) -> Iterator[Weights]:
        """RankBoost draws no random numbers, so seeds share its weights unless there is a parser.
        Rows share each seed's parser, and rows with the same features share their lists."""
        config, run = earlier.configs[-1], earlier.run
        features = config.features
        if features.parses:
            features.parser = self.once("parser", lambda: remembering(features.parser))
        lists = repr(
            (features, config.search, config.learner.min_lists, features.parses * run.seed)
        )

        def boost() -> list[Weights]:
            if lists != self._lists[0]:
                self._lists = lists, config.trainer(run, None)
            trainer, found = self._lists[1], []
            trainer.learner = config.learner
            state = trainer.start(run.seed)
            for _ in range(n_epochs):
                trainer.epoch(state, np.arange(len(run.sentences)))
                found.append(trainer.weights(state))
            return found

        return iter(self.once((lists, config.learner, n_epochs), boost))

    def measure(self, row: Row, seed: int) -> Results:
        trained, test = self.train(row, seed), self.corpus.test
        by_sentence, last = marks(trained.run, trained.stages[-1], test), trained.configs[-1]
        forms = {form for sentence in self.corpus.train for form in sentence.forms}
        known = np.array([form in forms for sentence in test for form in sentence.forms])
        right = np.concatenate(by_sentence)
        results: Results = {
            "tallies": [Tally(len(m), len(m), len(m), int(m.sum()), 0) for m in by_sentence],
            "known": percent(right[known]),
            "unknown": percent(right[~known]),
        }
        if trained.epoch:
            results["rounds"] = trained.epoch * last.learner.rounds
            results["features"] = len(trained.weights[-1]["keys"])
        if "dep" in row.name:
            results["attachment"] = attachment(last.features.parser, seed, test)
        if row.name == "λ = 0.5":
            results |= {"curve": self.lambda_curve(trained), "oracle": self.oracles(trained)}
        return results

    def lambda_curve(self, trained: Trained) -> list[tuple[float, float]]:
        def on_dev(weight: float) -> float:
            features = replace(trained.configs[1].features, left_weight=weight)
            stage = trained.changed(1, features=features).stages[1]
            return percent(np.concatenate(marks(trained.run, stage, self.corpus.dev)))

        return [(n / 10, on_dev(n / 10)) for n in range(11)]

    def oracles(self, trained: Trained) -> dict[str, list[float]]:
        """The train split is tagged in folds, as it is for the reranker."""
        run, tagger = trained.run, trained.configs[1]
        reranker = hmm("λ = 0.5").load(self.files, 0)["components"]["lattice_reranker"]["model"]
        counter = tagger.trainer(run, None)
        folds = split_into_folds(run.sentences, reranker["search"]["folds"])
        splits = {
            "train": [(counter.without(fold), [run.sentences[i] for i in fold]) for fold in folds],
            "dev": [(trained.weights[1], self.corpus.dev)],
            "test": [(trained.weights[1], self.corpus.test)],
        }
        return {
            name: [
                list_oracle(run, replace(tagger, search=BestPaths(n)), parts) for n in LIST_SIZES
            ]
            for name, parts in splits.items()
        }


def remembering(parser: Any) -> Any:
    parser.train, load = cache(parser.train), parser.load
    parser.load = cache(lambda model: cache(load(model)))
    return parser


def attachment(parser: Any, seed: int, sentences: Sequence[Sentence]) -> float:
    parse = parser.load(parser.train(seed)[0])
    return percent(
        [
            (i if head < 0 else head) == (i if word.head is None else word.head)
            for sentence in sentences
            for i, (word, (head, _)) in enumerate(
                zip(sentence.syntax, parse(tuple(sentence.forms)), strict=True)
            )
        ]
    )


def list_oracle(run: TrainingRun, tagger: Any, parts: list[tuple[Any, list[Sentence]]]) -> float:
    """The accuracy of the first candidates, plus what the best ones gain on them."""
    settings = {"templates": [], "affixes": False, "affix_tags": False, "rare": 0}
    samples, first, resources = ListSamples(), [], run.resources
    engine = run.engine(GivenWords(), samples)
    for counts, sentences in parts:
        stage = tagger.compile(counts, resources)
        candidates = Candidates(settings, counts, resources, tagger.search.n, stage, None)
        first += marks(run, stage, sentences)
        for sentence in sentences:
            spans = [(w.start, w.end, resources.tags.find(w.tag) or 1) for w in sentence.words]
            samples.expect(spans, candidates)
            engine.analyse(sentence.text, untagged(sentence))
    right = np.concatenate(first)
    return 100 * float(right.sum() + samples.arrays()["importances"][:, 0].sum()) / len(right)
