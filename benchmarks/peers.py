"""Speed and memory beside other analysers, each in a fresh process on one core."""

import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import median

from contenders import CONTENDERS
from texts import SAMPLE_CHARACTERS, first, write_lines
from timing import Times, print_table, ratio, speed

SCRIPT = [sys.executable, Path(__file__).with_name("contenders.py")]
TAG = [Path(sys.executable).with_name("spacy-lattice"), "tag"]
FILE_CHARACTERS = 5_000_000
PAIRS = [
    ("`nlp.pipe`, `zh-web`", "spaCy with jieba"),
    ("`nlp.pipe`, `ja`", "spaCy with Sudachi"),
    ("`nlp.pipe`, `ja`", "fugashi"),
    ("`nlp.pipe`, `ja-long`", "spaCy with Sudachi"),
    ("`Analyzer`, `zh-web`", "`rjieba.tag`"),
    ("`words`, `zh-web` without tags", "`rjieba.cut`"),
    ("`Analyzer`, `ja`", "lindera"),
    ("`Analyzer`, `ja-long`", "`Analyzer`, `ja`"),
    ("`Analyzer`, `th`", "nlpo3"),
    ("`words`, `th` without tags", "nlpo3"),
]


def take_turns(
    commands: Mapping[str, Sequence[object]], rounds: int, cores: int = 1
) -> list[Times]:
    """For each figure that the commands print, its value in each round."""
    core = sorted(os.sched_getaffinity(0))[-cores:]
    runs: dict[str, list[list[float]]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            output = subprocess.check_output(
                list(map(str, [*SCRIPT, *command])),
                preexec_fn=lambda: os.sched_setaffinity(0, core),
            )
            runs[name].append(list(map(float, output.split())))
    count = len(runs[name][0])
    return [{name: [run[i] for run in own] for name, own in runs.items()} for i in range(count)]


def in_python(lines: dict[str, list[str]], work: Path, rounds: int) -> None:
    paths = {lang: write_lines(work / f"{lang}.txt", first(own)) for lang, own in lines.items()}
    commands = {
        name: ["passes", lang, name, path]
        for lang, path in paths.items()
        for name in CONTENDERS[lang]
    }
    load, cold, warm, peak = take_turns(commands, rounds)
    rows = [[*pair, ratio(cold, *pair), ratio(warm, *pair)] for pair in PAIRS if pair[0] in cold]
    print_table("Times as fast", ["Ours", "Against", "First pass", "Second pass"], rows)
    rows = [
        [name, speed(cold[name], SAMPLE_CHARACTERS), f"{median(load[name]):.2f}", _mb(peak[name])]
        for name in commands
    ]
    print_table("In Python", ["", "1,000 characters a second", "Loading, s", "Peak MB"], rows)


def as_processes(lines: list[str], work: Path, rounds: int, ipadic: Path) -> None:
    large = write_lines(work / "ja-large.txt", first(lines, FILE_CHARACTERS))
    short = write_lines(work / "ja-line.txt", lines[:1])
    mecab, slash, line = "`mecab` with IPADIC", "`tag ja`", "`tag ja`, one line"
    uncached = "`tag ja`, one line, with no cache"
    commands = {
        slash: [*TAG, "ja", large],
        mecab: ["mecab", "-d", ipadic, large],
        "`--no-tags`": [*TAG, "ja", large, "--no-tags"],
        "`mecab -Owakati`": ["mecab", "-d", ipadic, "-Owakati", large],
        "`--format jsonl`": [*TAG, "ja", large, "--format", "jsonl"],
        "`--format conllu`": [*TAG, "ja", large, "--format", "conllu"],
        line: [*TAG, "ja", short],
        uncached: ["env", "SPACY_LATTICE_CACHE=", *TAG, "ja", short],
        "`mecab`, one line": ["mecab", "-d", ipadic, short],
        "`import numpy`": [sys.executable, "-c", "import numpy"],
    }
    cpu, _, peak = take_turns({name: ["command", *one] for name, one in commands.items()}, rounds)
    pairs = [(slash, mecab), ("`--no-tags`", "`mecab -Owakati`")]
    pairs += [("`--format jsonl`", slash), ("`--format conllu`", slash)]
    pairs += [(line, "`import numpy`"), (uncached, "`import numpy`"), (line, "`mecab`, one line")]
    rows = [
        [
            *pair,
            ratio(cpu, *pair),
            " / ".join(f"{median(cpu[name]):.3f}" for name in pair),
            " / ".join(_mb(peak[name]) for name in pair),
        ]
        for pair in pairs
    ]
    print_table("Whole processes", ["Ours", "Against", "Times as fast", "Seconds", "Peak MB"], rows)


def on_threads(lines: dict[str, list[str]], work: Path, rounds: int) -> None:
    rows = []
    for model in ("zh-web", "ja"):
        path = write_lines(work / "threads.txt", first(lines[model[:2]], FILE_CHARACTERS))
        commands = {
            f"{format} {n}": ["command", *TAG, model, path, "--format", format, "--threads", n]
            for format in ("slash", "jsonl")
            for n in (1, 2)
        }
        _, clock, _ = take_turns(commands, rounds, cores=2)
        rows.append([model, *(ratio(clock, f"{one} 2", f"{one} 1") for one in ("slash", "jsonl"))])
    print_table("Two threads against one, on the clock", ["", "slash", "jsonl"], rows)


def _mb(peaks: list[float]) -> str:
    return f"{median(peaks):.0f}"
