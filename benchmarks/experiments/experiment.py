"""Trains what a row's command trains, but each model that several rows have only once.

tests/papers/test_benchmark.py checks that the two give the same weights.
"""

import json
import random
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import spacy
from corpora import read_splits

from spacy_lattice.analysis.directory import lattice_components
from spacy_lattice.components.training import start_run
from spacy_lattice.corpora.examples import create_reader
from spacy_lattice.engine.stage import Stage
from spacy_lattice.evaluation.scores import Tally
from spacy_lattice.features.weights import Weights
from spacy_lattice.lattice.packed import PackedLattice
from spacy_lattice.papers.meng2012.joint_perceptron import MIN_TRAINING_LENGTH
from spacy_lattice.sentence import Sentence
from spacy_lattice.training.architecture import set_weights
from spacy_lattice.training.jackknife import train_with_folds
from spacy_lattice.training.run import TrainingRun
from spacy_lattice.training.stage_config import Reranker, Trainer

from .rows import Files, Row
from .scoring import f1, tally


class Trained(NamedTuple):
    """A row's pipeline. Each list has an item for each of its stages."""

    nlp: Any  # without weights
    run: TrainingRun
    configs: list[Any]
    weights: list[Weights]
    stages: list[Stage]
    epoch: int = 0  # the reranker's best on dev

    def analyse(
        self, sentences: Sequence[Sentence], n_stages: int | None = None
    ) -> list[PackedLattice]:
        engine = self.run.engine(*self.stages[:n_stages])
        return engine.analyse_many([sentence.text for sentence in sentences])

    def tally(self, sentences: Sequence[Sentence]) -> list[Tally]:
        return tally(self.analyse(sentences), sentences)

    def changed(self, number: int, **settings: Any) -> "Trained":
        """The same weights, with other settings for one stage."""
        configs, stages = list(self.configs), list(self.stages)
        configs[number] = replace(configs[number], **settings)
        stages[number] = configs[number].compile(self.weights[number], self.run.resources)
        return self._replace(configs=configs, stages=stages)


class Remembered(Trainer):
    """Trains each run once. Runs are known by their seeds, so rows that share one must have the
    same folds, or none."""

    def __init__(self, trainer: Trainer) -> None:
        self.trainer, self.epochs = trainer, trainer.epochs
        self.results: dict[int, Weights] = {}

    def start(self, seed: int) -> tuple[int, Any]:
        return seed, None if seed in self.results else self.trainer.start(seed)

    def epoch(self, state: tuple[int, Any], sentences: np.ndarray) -> float:
        return 0.0 if state[0] in self.results else self.trainer.epoch(state[1], sentences)

    def weights(self, state: tuple[int, Any]) -> Weights:
        if state[0] not in self.results:
            self.results[state[0]] = self.trainer.weights(state[1])
        return self.results[state[0]]


def what_it_learns_from(block: dict[str, Any]) -> dict[str, Any]:
    """A generator's or tagger's settings, without those that only shape its lattices."""
    model = dict(block.get("model") or {})
    if not model.get("path_features", {}).get("templates"):
        model.pop("search", None)
    if model.get("max_length", 0) <= MIN_TRAINING_LENGTH:
        model.pop("max_length", None)
    return {**block, "model": model}


class Experiment:
    """Rows on one corpus."""

    def __init__(self, files: Files) -> None:
        self.files, self.corpus = files, read_splits(files)
        self._kept: dict[str, Any] = {}

    def once(self, key: object, make: Callable[[], Any]) -> Any:
        name = json.dumps(key, sort_keys=True, default=repr)
        if name not in self._kept:
            self._kept[name] = make()
        return self._kept[name]

    def train(self, row: Row, seed: int) -> Trained:
        config = row.load(self.files, seed)
        nlp: Any = spacy.util.load_model_from_config(config, auto_fill=True)
        config = config.interpolate()
        settings, dev = config["initialize"]["tokenizer"], self.corpus.dev
        lexicon, folds, costs = settings["lexicon"], 1, False
        if "lattice_reranker" in nlp.pipe_names:
            folds, costs = settings["folds"], bool(lexicon) and settings.get("costs", True)

        preprocessor = nlp.tokenizer.preprocessor

        def read() -> TrainingRun:
            examples = create_reader(self.files["train"])(spacy.blank("xx"))
            return start_run(examples, preprocessor, lexicon, costs, None, None, 1, None, nlp)

        first = self.once((lexicon, costs), read)
        preprocessor.set_resources(resources := first.resources)
        run = TrainingRun(
            first.sentences, resources, preprocessor.scanner, folds, seed, read_dev=lambda: dev
        )
        names = lattice_components(config)
        configs = [part.stage_config for part in (nlp.tokenizer, *map(nlp.get_pipe, names))]
        blocks = [config["nlp"]["tokenizer"], *map(config["components"].get, names)]
        trained = Trained(nlp, run, configs, [], run.stages)
        for number, stage_config in enumerate(configs, 1):
            if isinstance(stage_config, Reranker):
                epoch, weights = self._best_epoch(trained, config["training"]["max_epochs"])
                trained = trained._replace(epoch=epoch)
            else:
                weights = self.jackknife(stage_config, run, (lexicon, costs), blocks[:number])
            trained.weights.append(weights)
            run.stages.append(stage_config.compile(weights, resources))
        return trained

    def jackknife(
        self, config: Any, run: TrainingRun, dictionary: object, blocks: list[dict[str, Any]]
    ) -> Weights:
        """`blocks` configure this stage and the ones before it."""

        def train() -> tuple[Weights, list[PackedLattice]]:
            key = dictionary, list(map(what_it_learns_from, blocks))
            trainer = self.once(key, lambda: Remembered(config.trainer(run, None)))
            sharing = replace(config)
            sharing.trainer = lambda run, base: trainer
            return train_with_folds(sharing, run, config.kind), run.lattices

        weights, run.lattices = self.once((dictionary, blocks, len(run.folds), run.seed), train)
        return weights

    def reranker_epochs(self, earlier: Trained, n_epochs: int) -> Iterator[Weights]:
        """spaCy's loop shuffles the sentences, and then sorts a batch by its numbers of tokens."""
        run, tokenizer = earlier.run, earlier.nlp.tokenizer
        set_weights(tokenizer.model, earlier.weights[0])
        texts = [sentence.text for sentence in run.sentences]
        lengths = {text: len(tokenizer(text)) for text in texts}
        numbers: dict[str, list[int]] = {}
        for number, text in enumerate(texts):
            numbers.setdefault(text, []).append(number)
        trainer = earlier.configs[-1].trainer(run, None)
        state, shuffler = trainer.start(run.seed), random.Random(run.seed)
        for _ in range(n_epochs):
            shuffler.shuffle(texts)
            batch = dict.fromkeys(sorted(texts, key=lengths.__getitem__))
            trainer.epoch(state, np.array([number for text in batch for number in numbers[text]]))
            yield trainer.weights(state)

    def _best_epoch(self, earlier: Trained, n_epochs: int) -> tuple[int, Weights]:
        """Of equally good epochs, spaCy keeps the last."""
        run, dev = earlier.run, self.corpus.dev
        lattices = earlier.analyse(dev)
        best: tuple[float, int, Weights] = -1.0, 0, {}
        for epoch, weights in enumerate(self.reranker_epochs(earlier, n_epochs), 1):
            engine = run.engine(earlier.configs[-1].compile(weights, run.resources))
            score = f1(tally(list(map(engine.resume, lattices)), dev))["joint"]
            if score >= best[0]:
                best = score, epoch, weights
        return best[1:]
