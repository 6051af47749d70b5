"""Measures speed beside the peers, and prints the tables of docs/performance.md."""

import subprocess
import sys
from enum import Enum
from pathlib import Path
from typing import Annotated

import growth
import loads
import peers
import stages
import typer
from texts import first, raw_lines, write_lines

from spacy_lattice import Analyzer
from spacy_lattice.analysis.directory import bundled_names

ROOT = Path(__file__).parent.parent


class Part(str, Enum):
    python = "python"
    processes = "processes"
    parallel = "parallel"
    loads = "loads"
    growth = "growth"
    stages = "stages"


def main(
    corpora: Annotated[Path, typer.Argument(help="Holds raw/zh, raw/ja, raw/th and treebanks.")],
    part: Annotated[list[Part] | None, typer.Option(help="All parts by default.")] = None,
    rounds: int = 5,
    peer_rounds: int = 15,
    ipadic: Path = Path("/var/lib/mecab/dic/ipadic-utf8"),
    work: Path = ROOT / "corpus" / "benchmarks",
) -> None:
    parts = part or list(Part)
    work.mkdir(parents=True, exist_ok=True)
    lines = {lang: raw_lines(corpora / "raw" / lang) for lang in ("zh", "ja", "th")}
    for model in bundled_names():  # a first start also writes the pipeline's tables
        Analyzer(model)
    if Part.python in parts:
        peers.in_python(lines, work, peer_rounds)
    if Part.processes in parts:
        peers.as_processes(lines["ja"], work, peer_rounds, ipadic)
    if Part.parallel in parts:
        peers.on_threads(lines, work, rounds)
        for lang, own in lines.items():
            write_lines(work / f"{lang}.txt", first(own))
        subprocess.run([sys.executable, Path(__file__).with_name("workers.py"), work], check=True)
    del lines["th"]
    if Part.loads in parts:
        loads.report(lines, work, rounds)
    if Part.growth in parts:
        growth.report(lines, work)
    if Part.stages in parts:
        stages.report(lines, corpora, rounds, ROOT / "docs" / "images" / "threshold.png")


if __name__ == "__main__":
    typer.run(main)
