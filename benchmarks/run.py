"""Measures speed beside the peers, and prints the tables of docs/performance.md."""

from enum import Enum
from pathlib import Path
from typing import Annotated

import growth
import loads
import peers
import stages
import typer
from texts import all_sentences

ROOT = Path(__file__).parent.parent


class Part(str, Enum):
    python = "python"
    processes = "processes"
    loads = "loads"
    growth = "growth"
    stages = "stages"


def main(
    corpora: Annotated[Path, typer.Argument(help="Holds KWDLC and the UD treebanks.")],
    part: Annotated[list[Part] | None, typer.Option(help="All parts by default.")] = None,
    rounds: int = 9,
    work: Path = ROOT / "corpus" / "benchmarks",
) -> None:
    parts = part or list(Part)
    work.mkdir(parents=True, exist_ok=True)
    sentences = {lang: all_sentences(lang, corpora, work) for lang in ("zh", "ja")}
    for lang, texts in sentences.items():
        if Part.python in parts:
            peers.in_python(lang, texts, corpora, work, rounds)
        if Part.processes in parts:
            peers.as_processes(lang, texts, work, rounds)
    if Part.loads in parts:
        loads.report(sentences, work, rounds)
    if Part.growth in parts:
        growth.report(sentences, work)
    if Part.stages in parts:
        # Small differences need more rounds to stand out from the noise.
        stages.report(sentences, corpora, 3 * rounds, ROOT / "docs" / "images" / "threshold.png")


if __name__ == "__main__":
    typer.run(main)
