"""Plots accuracy against speed, from the linear pipeline to the whole transformer."""

import time
from pathlib import Path
from typing import Annotated

import jieba
import matplotlib.pyplot as plt
import rjieba
import torch
import typer
from corpora import treebank
from everyday import pipeline, segmenter
from timing import print_table

from spacy_lattice import Analyzer
from spacy_lattice.analysis.result import as_sentence
from spacy_lattice.engine.resources import SharedResources
from spacy_lattice.evaluation.scores import Scores

SETTINGS = [(0.0, 4), (0.4, 2), (0.5, 4), (0.7, 4), (0.9, 4), (1.0, 8)]
RERANKER = "components.lattice_reranker.model"
PLOT = Path(__file__).parent.parent / "docs" / "images" / "transformer.png"


def main(
    corpora: Path,
    model: Annotated[Path, typer.Argument(help="What `zh-transformer-train` wrote.")],
    peer: Annotated[str, typer.Option(help="spaCy's, by name or path.")] = "zh_core_web_md",
) -> None:
    torch.set_num_threads(1)
    gold = treebank(corpora, "Chinese-GSDSimp", "dev")
    texts = [sentence.text for sentence in gold]

    def measure(analyse_all) -> tuple[float, float, float]:
        """Characters a second of CPU time, and F1 of words and of words with XPOS."""
        list(analyse_all(texts[:1]))
        start, scores = time.process_time(), Scores(SharedResources())
        found = list(analyse_all(texts))
        speed = sum(map(len, texts)) / (time.process_time() - start)
        for pair in zip(gold, found, strict=True):
            scores.add(*pair)
        return speed, 100 * scores.to_dict()["seg_f"], 100 * (scores.to_dict()["joint_f"] or 0)

    def ours(analyzer: Analyzer) -> tuple[float, float, float]:
        return measure(lambda lines: map(as_sentence, analyzer.pipe(lines)))

    dial = {
        pair: ours(
            Analyzer(
                model, config={f"{RERANKER}.unsure_below": pair[0], f"{RERANKER}.context": pair[1]}
            )
        )
        for pair in SETTINGS
    }
    peers = {
        "zh_core_web_md": pipeline(peer),
        "jieba": segmenter(jieba.cut),
        "rjieba": segmenter(rjieba.cut),
    }
    others = {name: measure(lambda lines, one=one: map(one, lines)) for name, one in peers.items()}
    others["zh"] = ours(Analyzer("zh"))
    rows = [
        [*pair, f"{speed:,.0f}", f"{words:.2f}", f"{tags:.2f}"]
        for pair, (speed, words, tags) in dial.items()
    ]
    print_table(
        "GSDSimp dev", ["`unsure_below`", "`context`", "Characters a second", "Words", "XPOS"], rows
    )

    figure, panel = plt.subplots(figsize=(7, 4), layout="constrained")
    speeds, words, tags = zip(*dial.values(), strict=True)
    panel.plot(speeds, words, marker="o", label="Words")
    panel.plot(speeds, tags, marker="o", label="Words with XPOS")
    for name, (speed, score, _) in others.items():
        panel.plot(speed, score, "s", color="C0", fillstyle="none")
        panel.annotate(name, (speed, score), xytext=(0, 6), textcoords="offset points", ha="center")
    for (below, _), (speed, _, score) in dial.items():
        panel.annotate(
            below, (speed, score), xytext=(0, -14), textcoords="offset points", ha="center"
        )
    panel.set(xscale="log", xlabel="Characters a second", ylabel="F1 on GSDSimp dev")
    panel.margins(0.08)
    panel.legend(loc="center left")
    figure.savefig(PLOT, dpi=90)


if __name__ == "__main__":
    typer.run(main)
