"""Where the time goes, and what the pruning threshold trades."""

from collections import deque
from functools import partial
from itertools import pairwise
from pathlib import Path
from statistics import median

import matplotlib.pyplot as plt
from corpora import treebank
from texts import first
from timing import print_table, race

import spacy_lattice
from spacy_lattice import Analyzer
from spacy_lattice.analysis.pipeline import CompiledPipeline
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.evaluation.corpus import score_corpus

STAGES = ["tokenizer", "lattice_tagger", "lattice_reranker"]
TREEBANKS = {"zh": "Chinese-GSDSimp", "ja": "Japanese-GSD"}
THRESHOLDS = [0.3, 0.1, 0.03, 0.01, 0.003]
SETTINGS = ["nlp.tokenizer.model.search", "components.lattice_tagger.model.search"]


def drain(pipe, texts: list[str], **options) -> None:
    deque(pipe(texts, **options), maxlen=0)


def by_stage(lang: str, texts: list[str], rounds: int) -> list[str]:
    """Nanoseconds a character that each stage adds in the kernels, and that the Doc then adds."""
    nlp, contenders = spacy_lattice.load(lang), {}
    for i, stage in enumerate(STAGES):
        with nlp.select_pipes(enable=STAGES[1 : i + 1]):
            contenders[stage] = partial(drain, Analyzer(nlp).pipe, texts)
    times, size = (
        race(contenders | {"Doc": partial(drain, nlp.pipe, texts)}, rounds),
        sum(map(len, texts)),
    )
    # From the fastest rounds: the noise in a median is as large as a stage.
    totals = [0, *(min(seconds) * 1e9 / size for seconds in times.values())]
    return [f"{round(after - before, -1):.0f}" for before, after in pairwise(totals)]


def without_tags(corpora: Path) -> None:
    """What the tokenizer alone loses in the F1 of words."""
    sets = {
        "zh-web": list(read_corpus(corpora / "everyday" / "zh-weibo.words"))[1::2],
        "zh": treebank(corpora, "Chinese-GSDSimp", "test"),
        "ja": treebank(corpora, "Japanese-GSD", "test"),
        "ja-long": treebank(corpora, "Japanese-GSDLUW", "test"),
        "th": treebank(corpora, "Thai-TUD", "test"),
    }
    rows = []
    for model, gold in sets.items():
        both = (CompiledPipeline.load(model, tags=tags) for tags in (True, False))
        scores = (score_corpus(one, gold, words_only=True).to_dict()["seg_f"] for one in both)
        rows.append([model, *(f"{100 * score:.1f}" for score in scores)])
    print_table("Word F1", ["", "With tags", "Without"], rows)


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
    columns = [by_stage(lang, lines, rounds) for lang, lines in texts.items()]
    rows = zip([*STAGES, "Doc"], *columns, strict=True)
    print_table("Nanoseconds a character", ["", *texts], rows)
    without_tags(corpora)
    plot_thresholds(texts, corpora, rounds, plot)
