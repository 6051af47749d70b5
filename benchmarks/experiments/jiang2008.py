"""The rows of Jiang, Mi and Liu's Table 3, and their learning curve, on GSDSimp."""

from typing import Any

import numpy as np

from .experiment import Experiment, Trained
from .rows import GENERATOR, NO_RERANKER, RERANKER, Results, Row, named
from .scoring import f1, oracle, tally

CURVE_EPOCHS = 10
LISTS = {
    f"{n}-best list": {f"{part}.search": named("BestPaths", n=n) for part in (GENERATOR, RERANKER)}
    for n in (20, 100)
}
# The paper has none of these. Most are the default reranker's.
MORE_TEMPLATES = [
    *("tag_count count tag", "count length", "seen char[end-1] tag", "seen kinds length"),
    *("previous.tag tag length seen", "previous.tag previous.length previous.seen tag"),
    *("previous.tag word tag", "previous.word previous.tag tag", "previous.word word"),
    "previous.tag previous.seen previous.kinds tag seen kinds",
    *("previous.tag tag char[end-1]", "previous.tag previous.char[start-1] tag"),
    *("previous.tag tag kind[end] kinds", "tag_count"),
]
MORE = {f"{RERANKER}.features.extra": MORE_TEMPLATES}
VARIANTS: dict[str, dict[str, Any]] = {
    "baseline": NO_RERANKER,
    **LISTS,
    "in-degree 2": {f"{GENERATOR}.search.degree": 2},
    "in-degree 5": {},
    "in-degree 10": {f"{GENERATOR}.search.degree": 10},
    "in-degree 5, no folds": {"initialize.tokenizer.folds": 1},
    "in-degree 5, more templates": MORE,
}
ROWS = [Row(name, "jiang2008", "UD_Chinese-GSDSimp", one) for name, one in VARIANTS.items()]


class Runner(Experiment):
    def measure(self, row: Row, seed: int) -> Results:
        trained, test = self.train(row, seed), self.corpus.test
        results: Results = {"tallies": trained.tally(test)}
        if row.name != "baseline":
            n = getattr(trained.configs[0].search, "n", 0)
            results["oracle"] = oracle(trained.analyse(test, 1), test, n)
        elif seed == 0:
            results["curve"] = self.learning_curve(trained)
        return results

    def learning_curve(self, baseline: Trained) -> list[dict[str, float]]:
        generator, run, dev = baseline.configs[0], baseline.run, self.corpus.dev
        trainer, random = generator.trainer(run, None), np.random.default_rng(0)
        state, curve = trainer.start(0), []
        for _ in range(CURVE_EPOCHS):
            trainer.epoch(state, random.permutation(len(run.sentences)))
            engine = run.engine(generator.compile(trainer.weights(state), run.resources))
            curve.append(f1(tally(engine.analyse_many([one.text for one in dev]), dev)))
        return curve
