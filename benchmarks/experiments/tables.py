"""Each paper's tables and plots, from the results of its rows."""

from collections.abc import Sequence
from pathlib import Path

from spacy_lattice.evaluation.scores import Tally
from spacy_lattice.evaluation.significance import compare

from . import published
from .report import error_cut, plot, show_p, spread, table
from .rows import Results
from .scoring import f1

Seeds = list[Results]  # of one row
Rows = dict[str, Seeds]  # by name
UNPUBLISHED = (None,) * 5


def scores(seeds: Seeds, score: str = "joint") -> list[float]:
    return [f1(seed["tallies"])[score] for seed in seeds]


def score_cells(seeds: Seeds, theirs: float | None, score: str = "joint") -> list[str]:
    found = scores(seeds, score)
    return [spread(found, theirs), f"{found[0]:.2f}"]


def pairs(seeds: Seeds, baseline: Seeds) -> list[tuple[Results, Results]]:
    """With the same seed, or with the only run of a baseline that has no use for seeds."""
    return list(zip(seeds, baseline * (len(seeds) // len(baseline)), strict=True))


def largest_p(
    seeds: Seeds, baseline: Seeds, score: str = "joint", test: str = "bootstrap_p"
) -> str:
    if seeds is baseline:
        return ""
    sides = (
        [[Tally(*counts) for counts in side["tallies"]] for side in pair]
        for pair in pairs(seeds, baseline)
    )
    return show_p(max(getattr(compare(first, second, score), test) for first, second in sides))


def cut(seeds: Seeds, baseline: Seeds, theirs: Sequence[float | None], score: str = "joint") -> str:
    """`theirs` has the paper's score and its baseline's."""
    if seeds is baseline:
        return ""
    ours = (error_cut(*scores(list(pair), score)) for pair in pairs(seeds, baseline))
    return spread(ours, error_cut(theirs[0], theirs[1]) if theirs[0] and theirs[1] else None, 1)


def jiang2008(rows: Rows, images: Path) -> dict[str, str]:
    baseline, lines, oracles = rows["baseline"], [], []
    curves = {
        label: [(epoch, found[name]) for epoch, found in enumerate(baseline[0]["curve"], 1)]
        for name, label in (("seg", "Segmentation"), ("joint", "Joint"))
    }
    plot(images / "jiang2008-curve.svg", "Epochs", "F1", {"The baseline on GSDSimp dev": curves})
    for name, seeds in rows.items():
        theirs = published.JIANG.get(name, UNPUBLISHED)
        lines.append(
            [
                name,
                spread(scores(seeds, "seg"), theirs[1]),
                *score_cells(seeds, theirs[3]),
                cut(seeds, baseline, (theirs[3], published.JIANG["baseline"][3])),
                largest_p(seeds, baseline),
                largest_p(seeds, rows["100-best list"]) if "in-degree" in name else "",
            ]
        )
        if theirs[0]:
            seg, joint = ([seed["oracle"][score] for seed in seeds] for score in ("seg", "joint"))
            oracles.append([name, spread(seg, theirs[0]), spread(joint, theirs[2])])
    header = ["Candidates", "Seg.", "Joint", "Seed 0", "Error cut, %", "p, baseline", "p, 100-best"]
    return {
        "jiang2008": table(header, lines),
        "jiang2008 oracle": table(["Candidates", "Oracle seg.", "Oracle joint"], oracles),
    }


def kaji2013(rows: Rows, images: Path) -> dict[str, str]:
    curves = {name: rows[name][0]["curve"] for name in ("pruning, K = 5", "pruning, K = 20")}
    curves["pipeline, α = 32"] = rows["pipeline"][0]["curve"]
    labels = "Edges a sentence", "Gold edges covered (%)"
    plot(images / "kaji2013-coverage.svg", *labels, {"KNBC dev": curves})
    accuracy, costs, pipeline = [], [], published.KAJI["pipeline"]
    for name, seeds in rows.items():
        theirs = published.KAJI.get(name, UNPUBLISHED)
        accuracy.append([name, *score_cells(seeds, theirs[4]), largest_p(seeds, rows["pipeline"])])
        figures = {
            "lattice time": (theirs[0] and theirs[0] / pipeline[0], 1),
            "time": (theirs[1] and theirs[1] / pipeline[1], 1),
            "candidates": (theirs[2], 0),
            "size": (theirs[3], 0),
        }
        cells = (spread((seed[key] for seed in seeds), *rest) for key, rest in figures.items())
        costs.append([name, *cells])
    return {
        "kaji2013": table(["Lattices", "Joint", "Seed 0", "p, pipeline"], accuracy),
        "kaji2013 costs": table(
            ["Lattices", "Time for lattices", "Time in all", "Candidates", "Size"], costs
        ),
    }


def meng2012(rows: Rows, images: Path) -> dict[str, str]:
    joint, alone, their_baseline = [], [], published.MENG["baseline"]
    for name, seeds in rows.items():
        size, is_alone, _ = name.partition(", seg. alone")
        score, column = ("seg", 0) if is_alone else ("joint", 2)
        theirs, baseline = published.MENG[size], rows[f"baseline{is_alone}"]
        cells = [
            *score_cells(seeds, theirs[column], score),
            cut(seeds, baseline, (theirs[column], their_baseline[column]), score),
            largest_p(seeds, baseline, score),
        ]
        if is_alone:
            alone.append([size, *cells])
        else:
            joint.append([size, spread(scores(seeds, "seg"), theirs[1]), *cells])
    every_edge = [{"tallies": seed["every edge"]} for seed in rows["stack size 20"]]
    last = ["Seed 0", "Error cut, %", "p, baseline"]
    return {
        "meng2012": table(["With tags", "Seg.", "Joint", *last], joint),
        "meng2012 alone": table(["Seg. alone", "Seg.", *last], alone),
        "meng2012 every edge": (
            f"Decoded with every edge, size 20 has a joint F1 of {spread(scores(every_edge))}."
        ),
    }


def huang2007(rows: Rows, images: Path) -> dict[str, str]:
    hmm, hmms, reranked, rounds = rows["λ = 0.5"], [], [], []
    panels = {"The HMM on GSD-2016 dev": {"": hmm[0]["curve"]}}
    plot(images / "huang2007-lambda.svg", "λ", "Accuracy (%)", panels)
    for name, seeds in rows.items():
        theirs, p = published.HUANG[name], largest_p(seeds, hmm, test="sign_test_p")
        known, unknown = ([seed[words] for seed in seeds] for words in ("known", "unknown"))
        cells = [name, spread(known, theirs[1]), spread(unknown, theirs[2])]
        overall, first = score_cells(seeds, theirs[0])
        if "rounds" in seeds[0]:
            gain = cut(seeds, hmm, (theirs[0], published.HUANG["λ = 0.5"][0]))
            reranked.append([*cells, overall, first, gain, p])
        else:
            hmms.append([*cells, overall, p])
    for update, (their_rounds, their_features) in published.HUANG_ROUNDS.items():
        seeds = rows[f"ngram, {update}"]
        shares = (100 * seed["features"] / seed["rounds"] for seed in seeds)
        rounds.append(
            [
                update,
                spread((seed["rounds"] for seed in seeds), their_rounds, 0),
                spread((seed["features"] for seed in seeds), their_features, 0),
                spread(shares, 100 * their_features / their_rounds, 0),
            ]
        )
    oracles = [
        [name, *(spread([a], b) for a, b in zip(found, published.HUANG_ORACLES[name], strict=True))]
        for name, found in hmm[0]["oracle"].items()
    ]
    words = ["Known", "Unknown", "Overall"]
    heads = spread((seed["attachment"] for seed in rows["dep+ngram+morph, once"]), digits=1)
    return {
        "huang2007 hmm": table(["HMM", *words, "p, λ = 0.5"], hmms),
        "huang2007 oracle": table(["Oracle", "1-best", "50-best", "100-best"], oracles),
        "huang2007 reranked": table(
            ["Features, update", *words, "Seed 0", "Error cut, %", "p, HMM"], reranked
        ),
        "huang2007 rounds": table(["Update", "Rounds", "Features", "Features ÷ rounds, %"], rounds),
        "huang2007 parser": f"The parser finds {heads} percent of the test split's heads.",
    }
