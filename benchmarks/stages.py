"""Where the time goes, and what the pruning threshold trades."""

from collections import deque
from functools import partial
from pathlib import Path
from statistics import median

import matplotlib.pyplot as plt
from corpora import treebank
from texts import first
from timing import print_table, race

import spacy_lattice
from spacy_lattice import Analyzer
from spacy_lattice.analysis.pipeline import CompiledPipeline
from spacy_lattice.evaluation.corpus import score_corpus

STAGES = [
    "tokenizer",
    "lattice_tagger",
    "lattice_reranker",
    "lattice_lemmatizer",
    "lattice_sentencizer",
]
TREEBANKS = {"zh": "Chinese-GSDSimp", "ja": "Japanese-GSD"}
THRESHOLDS = [0.3, 0.1, 0.03, 0.01, 0.003]
SETTINGS = ["nlp.tokenizer.model.search", "components.lattice_tagger.model.search"]


def drain(pipe, texts: list[str], **options) -> None:
    deque(pipe(texts, **options), maxlen=0)


def by_stage(lang: str, texts: list[str], rounds: int) -> list[list[str]]:
    """Nanoseconds a character that each stage adds, in the kernels alone and with Docs."""
    nlp, contenders = spacy_lattice.load(lang), {}
    stages = STAGES
    for i, stage in enumerate(stages):
        with nlp.select_pipes(disable=stages[i + 1 :]):
            contenders[f"kernels {stage}"] = partial(drain, Analyzer(nlp).pipe, texts)
        contenders[f"docs {stage}"] = partial(drain, nlp.pipe, texts, disable=stages[i + 1 :])
    times, size = race(contenders, rounds), sum(map(len, texts))
    columns = []  # from the fastest rounds: the noise in a median is as large as a stage
    for path, count in (("kernels", 3), ("docs", len(stages))):
        totals = [0, *(min(times[f"{path} {stage}"]) * 1e9 / size for stage in stages[:count])]
        column = [f"{totals[i + 1] - totals[i]:.0f}" for i in range(count)]
        columns.append(column + [""] * (len(STAGES) - count))
    return columns


def plot_thresholds(texts: dict[str, list[str]], corpora: Path, rounds: int, output: Path) -> None:
    figure, panels = plt.subplots(1, len(texts), figsize=(9, 3.2), layout="constrained")
    for panel, (lang, lines) in zip(panels, texts.items(), strict=True):
        pipelines = {
            str(threshold): CompiledPipeline.load(
                lang, {f"{key}.threshold": threshold for key in SETTINGS}
            )
            for threshold in THRESHOLDS
        }
        times = race(
            {key: partial(one.analyse_many, lines) for key, one in pipelines.items()}, rounds
        )
        gold = treebank(corpora, TREEBANKS[lang], "dev")
        speeds = [sum(map(len, lines)) / 1000 / median(times[key]) for key in pipelines]
        scores = [100 * score_corpus(one, gold).to_dict()["joint_f"] for one in pipelines.values()]
        panel.plot(speeds, scores, marker="o")
        for key, *point in zip(pipelines, speeds, scores, strict=True):
            panel.annotate(key, point, xytext=(5, 4), textcoords="offset points")
        panel.set(title=lang, xlabel="1,000 characters a second", ylabel="Joint F1 on dev")
        panel.margins(0.12)
    figure.savefig(output, dpi=90)


def report(sentences: dict[str, list[str]], corpora: Path, rounds: int, plot: Path) -> None:
    texts = {lang: first(lines) for lang, lines in sentences.items()}
    columns = [column for lang, lines in texts.items() for column in by_stage(lang, lines, rounds)]
    header = ["", *(f"{lang}, {path}" for lang in texts for path in ("kernels", "`nlp.pipe`"))]
    print_table("Nanoseconds a character", header, zip(STAGES, *columns, strict=True))
    plot_thresholds(texts, corpora, rounds, plot)
