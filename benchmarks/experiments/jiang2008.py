"""Jiang, Mi and Liu's Table 3 and learning curve, on GSDSimp."""

from pathlib import Path
from typing import Any

import numpy as np
from corpora import read_treebank

from .experiment import GENERATOR, RERANKER, Experiment, Variant, f1, named, oracle, p_value, tally
from .report import Results, beside, error_cut, plot, show_p, table

CONFIG = "papers/jiang2008"
CURVE_EPOCHS = 10
LISTS = {
    f"{n}-best list": {f"{part}.search": named("BestPaths", n=n) for part in (GENERATOR, RERANKER)}
    for n in (20, 50, 100)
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
    **LISTS,
    **{f"in-degree {n}": {f"{GENERATOR}.search.degree": n} for n in (2, 5, 10)},
    "in-degree 5, no folds": {"initialize.tokenizer.folds": 1},
    "100-best list, more templates": LISTS["100-best list"] | MORE,
    "in-degree 5, more templates": MORE,
    "default reranker, in-degree 5": {
        RERANKER: {"@architectures": "spacy_lattice.FirstOrderReranker.v1"}
    },
}
# Oracle and reranked segmentation, and the same for joint segmentation and tagging.
PAPER = {
    "20-best list": (98.27, 97.49, 94.55, 92.80),
    "50-best list": (99.03, 97.54, 95.52, 93.02),
    "100-best list": (99.07, 97.55, 95.58, 93.05),
    "in-degree 2": (98.98, 97.53, 95.49, 92.96),
    "in-degree 5": (99.27, 97.74, 97.68, 93.36),
    "in-degree 10": (99.34, 97.74, 97.79, 93.37),
}
PAPER_BASELINE = {"seg": 97.3, "joint": 92.5}
PAPER_CUTS = {"50-best list": 6.9, "in-degree 5": 16.3}


def run(corpora: Path, work: Path) -> Results:
    corpus, variant = read_treebank(corpora / "UD_Chinese-GSDSimp"), Variant(CONFIG)
    experiment = Experiment(corpus, variant)
    results: Results = {"curve": learning_curve(experiment, variant), "rows": {}}
    tallies = {}
    for name, overrides in VARIANTS.items():
        variant = Variant(CONFIG, overrides)
        generator, _, reranker = variant.configs
        experiment.use(variant)
        first = experiment.stage(generator, remember_as="baseline")
        lattices = experiment.analyse([first], corpus.test)
        baseline = tally(lattices, corpus.test)
        second = experiment.rerank(reranker, variant.epochs, experiment.joint_on_dev([first]))
        tallies[name] = experiment.test([first, second.stage])
        results["baseline"] = f1(baseline)
        results["rows"][name] = {
            "oracle": oracle(lattices, corpus.test, getattr(generator.search, "n", 0)),
            "reranked": f1(tallies[name]),
            "dev": second.dev,
            "epoch": second.epoch,
            "p": p_value(tallies[name], baseline),
        }
    for name, row in results["rows"].items():
        rival = "100-best list" + ", more templates" * name.endswith("more templates")
        row["p_against_list"] = p_value(tallies[name], tallies[rival])
    return results


def learning_curve(experiment: Experiment, variant: Variant) -> list[dict[str, float]]:
    generator, dev = variant.configs[0], experiment.corpus.dev
    trainer, random = generator.trainer(experiment.training, None), np.random.default_rng(0)
    state, curve = trainer.start(0), []
    for _ in range(CURVE_EPOCHS):
        trainer.epoch(state, random.permutation(len(experiment.corpus.train)))
        stage = generator.compile(trainer.weights(state), experiment.resources)
        curve.append(f1(tally(experiment.analyse([stage], dev), dev)))
    return curve


def report(results: Results, images: Path) -> dict[str, str]:
    curves = {
        label: [(epoch, scores[name]) for epoch, scores in enumerate(results["curve"], 1)]
        for name, label in (("seg", "Segmentation"), ("joint", "Joint"))
    }
    plot(images / "jiang2008-curve.svg", "Epochs", "F1", {"The baseline on GSDSimp dev": curves})
    baseline = results["baseline"]
    seg, joint = (beside(baseline[name], PAPER_BASELINE[name]) for name in ("seg", "joint"))
    rows = [["baseline", "", seg, "", joint, "", "", ""]]
    for name, row in results["rows"].items():
        ours = [row[kind][score] for score in ("seg", "joint") for kind in ("oracle", "reranked")]
        cut = error_cut(row["reranked"]["joint"], baseline["joint"])
        rows.append(
            [
                name,
                *map(beside, ours, PAPER.get(name, [None] * 4)),
                beside(cut, PAPER_CUTS.get(name), 1, "%"),
                show_p(row["p"]),
                show_p(row["p_against_list"]) if name.startswith("in-degree") else "",
            ]
        )
    header = ["Candidates", "Oracle seg.", "Seg.", "Oracle joint", "Joint", "Joint error cut"]
    return {"jiang2008": table([*header, "p, baseline", "p, 100-best"], rows)}
