"""The rows of Meng, Xie and Liu's Table 4, on GSDSimp."""

from dataclasses import replace
from typing import Any

from .experiment import Experiment
from .rows import GENERATOR, Results, Row

EVERY_EDGE = 10_000
JOINT: dict[str, dict[str, Any]] = {
    "baseline": {f"{GENERATOR}.path_features.templates": []},
    "stack size 5": {f"{GENERATOR}.search.size": 5},
    "stack size 20": {},
}
ALONE = {f"{GENERATOR}.tags": False, "nlp.pipeline": []}
VARIANTS = JOINT | {f"{name}, seg. alone": one | ALONE for name, one in JOINT.items()}
ROWS = [Row(name, "meng2012", "UD_Chinese-GSDSimp", one) for name, one in VARIANTS.items()]


class Runner(Experiment):
    def measure(self, row: Row, seed: int) -> Results:
        trained = self.train(row, seed)
        results = {"tallies": trained.tally(self.corpus.test)}
        if not row.overrides:
            search = replace(trained.configs[0].search, candidates=EVERY_EDGE)
            results["every edge"] = trained.changed(0, search=search).tally(self.corpus.test)
        return results
