"""Runs rows, and keeps each one's results for each seed in a file."""

import hashlib
import json
import re
import time
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from corpora import split_files

from .rows import Results, Row

PAPERS = ("jiang2008", "kaji2013", "meng2012", "huang2007")
MIN_SENTENCES = 20  # in a sample of a split


def rows_of(paper: str) -> list[Row]:
    return import_module(f"experiments.{paper}").ROWS


def results_file(work: Path, row: Row, seed: int) -> Path:
    """Its name depends on the settings, so a row is run again when they change."""
    config = row.load({"train": Path("train")}, seed)
    digest = hashlib.sha256(json.dumps(config, sort_keys=True).encode()).hexdigest()[:8]
    name = re.sub(r"[^\w.+]+", "-", f"{row.config} {row.corpus} {row.name}")
    return work / "results" / f"{name}-seed{seed}-{digest}.json"


def read_results(work: Path, row: Row) -> list[Results]:
    """For each seed."""
    files = (results_file(work, row, seed) for seed in row.seeds)
    return [json.loads(file.read_text(encoding="utf-8")) for file in files]


@cache
def runner(paper: str, corpus: str, corpora: Path, work: Path, share: float) -> Any:
    files = split_files(corpus, corpora, work)
    if share < 1:
        files = {split: sample(path, share, work / "samples") for split, path in files.items()}
    return import_module(f"experiments.{paper}").Runner(files)


def sample(path: Path, share: float, folder: Path) -> Path:
    """A file with the first sentences of a CoNLL-U or KNP file."""
    end = "EOS\n" if path.suffix == ".knp" else "\n\n"
    sentences = path.read_text(encoding="utf-8").split(end)[:-1]
    kept = sentences[: max(round(share * len(sentences)), MIN_SENTENCES)]
    folder.mkdir(parents=True, exist_ok=True)
    (folder / path.name).write_text(end.join(kept) + end, encoding="utf-8")
    return folder / path.name


def run_missing(paper: str, row: Row, corpora: Path, work: Path, share: float) -> None:
    for seed in row.seeds:
        start, path = time.process_time(), results_file(work, row, seed)
        if not path.exists():
            results = runner(paper, row.corpus, corpora, work, share).measure(row, seed)
            path.parent.mkdir(parents=True, exist_ok=True)
            unfinished = path.with_suffix(".part")
            unfinished.write_text(json.dumps(results), encoding="utf-8")
            unfinished.replace(path)
            print(f"{path.stem}: {time.process_time() - start:.0f} s of CPU time", flush=True)
