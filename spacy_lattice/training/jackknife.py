"""Trains a generator or a tagger, and gives each sentence a lattice from a model without it."""

import os
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import numpy as np
from tqdm import tqdm

from ..engine.engine import Engine
from ..lattice.packed import Packed
from ..learners.weights import Weights
from .corpus import TrainingSet
from .method import Generator, Method

MAX_THREADS = 4  # each holds a dense copy of the weights


def train_with_folds(
    method: Method, corpus: TrainingSet, base: Weights | None, *, name: str
) -> Weights:
    """The weights for the whole corpus. Takes `corpus.lattices` through this stage."""
    trainer = method.trainer(corpus, base)
    everything = np.arange(len(corpus.sentences))
    held_out = [everything[:0], *corpus.folds] if len(corpus.folds) > 1 else [everything[:0]]
    lattices: dict[int, Packed] = {}
    stopped = Event()

    def run(number: int) -> Weights:
        # Each run has its own seed, so the result does not depend on the threads.
        random = np.random.default_rng([corpus.seed, number])
        state = trainer.start(int(random.integers(2**62)))
        sentences = np.setdiff1d(everything, held_out[number])
        for _ in range(trainer.epochs):
            if stopped.is_set():
                return {}
            trainer.epoch(state, random.permutation(sentences))
            progress.update()
        weights = trainer.weights(state)
        del state
        engine = Engine(corpus.scanner, [method.for_training().compile(weights, corpus.inventory)])
        for i in (held_out[number] if len(held_out) > 1 else everything).tolist():
            if isinstance(method, Generator):
                lattices[i] = engine.analyse(corpus.sentences[i].text)
            else:
                lattices[i] = engine.resume(corpus.lattices[i])
        return {} if number else weights

    description = f"Training the {name}" + (
        f" and {len(held_out) - 1} folds" if held_out[1:] else ""
    )
    with (
        tqdm(total=len(held_out) * trainer.epochs, desc=description, unit="epoch") as progress,
        ThreadPoolExecutor(min(os.cpu_count() or 1, MAX_THREADS)) as pool,
    ):
        try:
            weights, *_ = pool.map(run, range(len(held_out)))
        finally:
            stopped.set()
    corpus.lattices = [lattices[i] for i in range(len(corpus.sentences))]
    return weights
