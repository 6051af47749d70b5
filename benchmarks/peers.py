"""Speed, load time, memory, size and accuracy beside other analysers."""

import subprocess
import sys
from collections import deque
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from statistics import median

from contenders import CONTENDERS, Analyse, Contender
from corpora import treebank
from texts import repeated, sample
from timing import print_table, process, race, ratio, speed, spread

import spacy_lattice
from spacy_lattice.corpora.spacing import find_forms
from spacy_lattice.sentence import Sentence

SCRIPT = [sys.executable, Path(__file__).with_name("contenders.py")]
TAG = [sys.executable, "-m", "spacy_lattice", "tag"]
TREEBANKS = {"zh": "Chinese-GSDSimp", "ja": "Japanese-GSD"}
PEERS = {"zh": ["spaCy with jieba", "rjieba.tag"], "ja": ["spaCy with Sudachi", "fugashi"]}
FILTERS = {
    "zh": {
        "rjieba.tag, writing word/tag": "rjieba",
        "rjieba.tag, writing nothing": "rjieba-silent",
    },
    "ja": {"MeCab, writing surface and POS": "mecab"},
}
FILE_CHARACTERS = 10_000_000


def in_python(lang: str, sentences: list[str], corpora: Path, work: Path, rounds: int) -> None:
    texts = sample(lang, sentences)
    path = work / f"{lang}-sample.txt"
    path.write_text("\n".join(texts), encoding="utf-8")
    loaded = {name: contender.load() for name, contender in CONTENDERS[lang].items()}
    times = race(
        {name: partial(_drain, analyse, texts) for name, analyse in loaded.items()}, rounds
    )
    gold, rows, size = treebank(corpora, TREEBANKS[lang], "test"), [], sum(map(len, texts))
    for name, contender in CONTENDERS[lang].items():
        command = list(map(str, [*SCRIPT, "load", lang, name, path]))
        runs = [list(map(float, subprocess.check_output(command).split())) for _ in range(3)]
        _, load, first_pass, added, peak = map(median, zip(*runs, strict=True))
        share = spread(run[1] / run[0] for run in runs) if contender.uses_spacy else ""
        f_measure = _segmentation_f(contender, loaded[name], gold)
        row = [f"{load:.2f}", share, f"{added:.0f}", f"{peak:.0f}", _megabytes(lang, contender)]
        speeds = [speed(times[name], size), f"{size / 1000 / first_pass:,.0f}"]
        rows.append([name, *speeds, *row, f_measure])
    header = [
        "",
        "1,000 chars/s",
        "First pass",
        "Load, s",
        "÷ import spacy",
        "MB added",
        "Peak MB",
        "Size, MB",
        "F1",
    ]
    print_table(f"{lang}, in Python, {size:,} characters", header, rows)
    ours = [name for name in loaded if name not in PEERS[lang]]
    rows = [[name, *(ratio(times, name, peer) for peer in PEERS[lang])] for name in ours]
    print_table("Times as fast as", ["", *PEERS[lang]], rows)


def as_processes(lang: str, sentences: list[str], work: Path, rounds: int) -> None:
    path = work / f"{lang}-large.txt"
    path.write_text("\n".join(repeated(sentences, FILE_CHARACTERS)), encoding="utf-8")
    ours = f"spacy-lattice tag {lang}"
    commands = {
        ours: [*TAG, lang, path],
        "with --threads 2": [*TAG, lang, path, "--threads", 2],
        **{name: [*SCRIPT, "filter", key, path] for name, key in FILTERS[lang].items()},
    }
    times = race({name: process(command) for name, command in commands.items()}, rounds)
    rows = [[name, speed(times[name], FILE_CHARACTERS), ratio(times, ours, name)] for name in times]
    rows[1][2] = f"the threads gain {ratio(times, 'with --threads 2', ours)}"
    header = ["", "1,000 chars/s", "Ours on one thread, times as fast"]
    print_table(f"{lang}, whole process, {FILE_CHARACTERS:,} characters", header, rows)


def _drain(analyse: Analyse, texts: list[str]) -> None:
    deque(analyse(texts), maxlen=0)


def _megabytes(lang: str, contender: Contender) -> str:
    folders = [Path(find_spec(package).origin).parent for package in contender.packages]
    files = [
        file for folder in folders or [spacy_lattice.model_path(lang)] for file in folder.rglob("*")
    ]
    return f"{sum(file.stat().st_size for file in files) / 1e6:.1f}"


def _segmentation_f(contender: Contender, analyse: Analyse, gold: list[Sentence]) -> str:
    if contender.words is None:
        return ""
    right = total = 0
    for sentence, result in zip(gold, analyse(sentence.text for sentence in gold), strict=True):
        words = contender.words(result)
        found = set(zip(find_forms(sentence.text, words), words, strict=True))
        right += len(found & {(w.start, sentence.text[w.start : w.end]) for w in sentence.words})
        total += len(found) + len(sentence.words)
    return f"{200 * right / total:.2f}"
