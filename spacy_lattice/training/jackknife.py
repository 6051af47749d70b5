"""Trains a stage, and gives each sentence a lattice from a model without it."""

import os
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import numpy as np
from tqdm import tqdm

from ..features.weights import Weights
from ..lattice.packed import PackedLattice
from .run import TrainingRun
from .stage_config import Generator, StageConfig

MAX_THREADS = 4  # each holds a dense copy of the weights


def train_with_folds(
    config: StageConfig, run: TrainingRun, name: str, base: Weights | None = None
) -> Weights:
    """The weights for the whole corpus. Takes `run.lattices` through this stage.

    `base` is for a part of a stage, whose weights the base pipeline has under another kind.
    """
    trainer = config.trainer(run, base or run.base_weights(config.kind))
    everything = np.arange(len(run.sentences))
    held_out = [everything[:0], *run.folds] if len(run.folds) > 1 else [everything[:0]]
    lattices: dict[int, PackedLattice] = {}
    stopped = Event()

    def train(number: int) -> Weights:
        # Each model has its own seed, so the result does not depend on the threads.
        random = np.random.default_rng([run.seed, number])
        state = trainer.start(int(random.integers(2**62)))
        sentences = np.setdiff1d(everything, held_out[number])
        for _ in range(trainer.epochs):
            if stopped.is_set():
                return {}
            trainer.epoch(state, random.permutation(sentences))
            progress.update()
        weights = trainer.weights(state)
        if number:
            weights |= trainer.counts_without(number - 1)
        del state
        engine = run.engine(config.for_training().compile(weights, run.resources))
        for i in (held_out[number] if len(held_out) > 1 else everything).tolist():
            if isinstance(config, Generator):
                lattices[i] = engine.analyse(run.sentences[i].text)
            else:
                lattices[i] = engine.resume(run.lattices[i])
        return {} if number else weights

    description = f"Training the {name}" + (
        f" and {len(held_out) - 1} folds" if held_out[1:] else ""
    )
    with (
        tqdm(total=len(held_out) * trainer.epochs, desc=description, unit="epoch") as progress,
        ThreadPoolExecutor(min(os.cpu_count() or 1, MAX_THREADS)) as pool,
    ):
        try:
            weights, *_ = pool.map(train, range(len(held_out)))
        finally:
            stopped.set()
    run.lattices = [lattices[i] for i in range(len(run.sentences))]
    return weights
