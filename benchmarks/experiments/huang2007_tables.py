"""The results of huang2007.py beside the paper's."""

from pathlib import Path

from .report import Results, beside, error_cut, plot, show_p, table

# Overall, known and unknown words.
PAPER_HMMS = {
    "suffix baseline": (93.12, 94.65, 69.08),
    "λ = 1": (93.43, 94.71, 73.41),
    "λ = 0": (93.65, 94.88, 74.23),
    "λ = 0.5": (94.01, 95.21, 75.15),
}
PAPER_RERANKED = {
    "ngram collins": (94.38, 95.56, 75.85),
    "ngram once": (94.50, 95.67, 76.13),
    "ngram regularised": (94.54, 95.70, 76.48),
    "ngram+morph collins": (94.44, 95.55, 77.05),
    "ngram+morph once": (94.68, 95.68, 78.91),
    "ngram+morph regularised": (94.64, 95.71, 77.84),
    "dep once": (94.93, 96.01, 77.87),
    "dep+ngram once": (95.00, 96.11, 77.49),
    "dep+morph once": (94.98, 96.01, 78.79),
    "dep+ngram+morph once": (95.11, 96.12, 79.32),
}
PAPER_ORACLES = {
    "train": (93.48, 96.96, 97.13),
    "dev": (93.75, 97.68, 97.84),
    "test": (93.19, 97.19, 97.35),
}
PAPER_ROUNDS = {"collins": (115400, 10020), "once": (545100, 545100), "regularised": (92500, 70131)}
WORDS = ["Overall", "Known", "Unknown"]


def report(results: Results, images: Path) -> dict[str, str]:
    panels = {"The HMM on GSD-2016 dev": {"": results["lambda"]}}
    plot(images / "huang2007-lambda.svg", "λ", "Accuracy (%)", panels)
    hmms = [
        [name, *map(beside, row["accuracies"], PAPER_HMMS[name]), show_p(row["p"]) * (row["p"] < 1)]
        for name, row in results["hmm"].items()
    ]
    oracles = [
        [name, *map(beside, row, PAPER_ORACLES[name])] for name, row in results["oracle"].items()
    ]
    baseline, reranked = results["hmm"]["λ = 0.5"]["accuracies"][0], []
    for name, row in results["reranked"].items():
        ours, theirs = row["accuracies"], PAPER_RERANKED[name]
        cuts = error_cut(ours[0], baseline), error_cut(theirs[0], PAPER_HMMS["λ = 0.5"][0])
        features, update = name.split()
        reranked.append(
            [
                f"{features}, {update}",
                *map(beside, ours, theirs),
                beside(*cuts, 1, "%"),
                show_p(row["p"]),
            ]
        )
    rounds = []
    for update, (their_rounds, their_features) in PAPER_ROUNDS.items():
        row = results["reranked"][f"ngram {update}"]
        rounds.append(
            [
                update,
                row["setting"],
                beside(row["rounds"], their_rounds, 0),
                beside(row["features"], their_features, 0),
                beside(
                    100 * row["features"] / row["rounds"],
                    100 * their_features / their_rounds,
                    0,
                    "%",
                ),
            ]
        )
    speed = results["speed"]
    return {
        "huang2007 hmm": table(["HMM", *WORDS, "p, λ = 0.5"], hmms),
        "huang2007 oracle": table(["Oracle", "1-best", "50-best", "100-best"], oracles),
        "huang2007 reranked": table(["Features, update", *WORDS, "Error cut", "p, HMM"], reranked),
        "huang2007 rounds": table(
            ["Update", "ε or β", "Rounds", "Features", "Features ÷ rounds"], rounds
        ),
        "huang2007 costs": (
            f"With all {speed['features']:,} features, 100,000 update-once rounds take "
            f"{speed['seconds']:.0f} s. The parser finds {results['attachment']:.1f}% of the test "
            "split's heads."
        ),
    }
