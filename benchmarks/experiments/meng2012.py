"""Meng, Xie and Liu's Table 4, on GSDSimp."""

from pathlib import Path
from typing import Any

from corpora import read_treebank

from spacy_lattice.evaluation.scores import Tally

from .experiment import GENERATOR, Experiment, Variant, f1, p_value
from .report import Results, beside, error_cut, show_p, table

CONFIG = "papers/meng2012"
SEGMENTER = {f"{GENERATOR}.tags": False, "nlp.pipeline": []}
EVERY_EDGE = {f"{GENERATOR}.search.candidates": 10_000}
VARIANTS: dict[str, dict[str, Any]] = {
    "baseline": {f"{GENERATOR}.path_features.templates": []},
    **{f"stack size {n}": {f"{GENERATOR}.search.size": n} for n in (5, 10, 20, 50, 100)},
}
# Segmentation alone; and in joint mode, segmentation and joint.
PAPER = {
    "baseline": (97.30, 97.77, 93.10),
    "stack size 5": (97.37, 97.58, 93.27),
    "stack size 10": (97.39, 97.60, 93.39),
    "stack size 20": (97.58, 97.77, 93.49),
    "stack size 50": (97.58, 97.78, 93.50),
    "stack size 100": (97.58, 97.78, 93.50),
}


def run(corpora: Path, work: Path) -> Results:
    experiment = Experiment(read_treebank(corpora / "UD_Chinese-GSDSimp"), Variant(CONFIG))
    tallies: dict[str, list[list[Tally]]] = {}
    for name, overrides in VARIANTS.items():
        segmenter, joint = (
            Variant(CONFIG, overrides | mode).configs[0] for mode in (SEGMENTER, {})
        )
        weights = experiment.train(joint)
        stages = [experiment.stage(segmenter), joint.compile(weights, experiment.resources)]
        tallies[name] = [experiment.test([stage]) for stage in stages]
        if name == "stack size 20":
            unpruned = Variant(CONFIG, overrides | EVERY_EDGE).configs[0]
            every_edge = f1(experiment.test([unpruned.compile(weights, experiment.resources)]))
    rows = {
        name: {
            "alone": f1(alone)["seg"],
            **f1(joint),
            "p": p_value(joint, tallies["baseline"][1]),
        }
        for name, (alone, joint) in tallies.items()
    }
    return {"rows": rows, "every_edge": every_edge}


def report(results: Results, images: Path) -> dict[str, str]:
    baseline, rows = results["rows"]["baseline"], []
    for name, row in results["rows"].items():
        theirs, their_baseline = PAPER[name], PAPER["baseline"]
        cuts = [
            beside(
                error_cut(row[key], baseline[key]), error_cut(theirs[i], their_baseline[i]), 1, "%"
            )
            for key, i in (("alone", 0), ("joint", 2))
        ]
        alone, seg, joint = map(beside, (row["alone"], row["seg"], row["joint"]), theirs)
        cuts, p = (["", ""], "") if row is baseline else (cuts, show_p(row["p"]))
        rows.append([name, alone, cuts[0], seg, joint, cuts[1], p])
    seg, joint = results["every_edge"]["seg"], results["every_edge"]["joint"]
    cut = f"{error_cut(joint, baseline['joint']):.1f}%"
    rows.append(["size 20, decoded with every edge", "", "", f"{seg:.2f}", f"{joint:.2f}", cut, ""])
    header = ["", "Seg. alone", "Error cut", "Seg.", "Joint", "Joint error cut", "p, baseline"]
    return {"meng2012": table(header, rows)}
