"""The memory that each of several processes adds, once it has analysed some text."""

import multiprocessing
from pathlib import Path
from statistics import median
from typing import Any

N_WORKERS = 4


def work(model: str, columns: list[str], lines: list[str], barrier: Any, results: Any) -> None:
    from spacy_lattice import Analyzer

    analyzer = Analyzer(model)
    for analysis in map(analyzer, lines):
        for name in columns:
            getattr(analysis, name)
    barrier.wait()  # a page counts as shared only while another process has it too
    rows = [line.split() for line in Path("/proc/self/smaps_rollup").read_text().splitlines()]
    results.put(sum(int(row[1]) for row in rows if row[0].startswith("Private_")) / 1024)
    barrier.wait()


def private_megabytes(model: str, columns: list[str], lines: list[str]) -> str:
    spawn = multiprocessing.get_context("spawn")
    barrier, results = spawn.Barrier(N_WORKERS), spawn.Queue()
    arguments = model, columns, lines, barrier, results
    workers = [spawn.Process(target=work, args=arguments) for _ in range(N_WORKERS)]
    for worker in workers:
        worker.start()
    sizes = [results.get() for _ in workers]
    for worker in workers:
        worker.join()
    return f"{median(sizes):.0f}"


if __name__ == "__main__":  # a process of its own, since each worker imports the main module
    import sys

    from timing import print_table

    rows = []
    for model in ("zh-web", "ja", "th"):
        lines = Path(sys.argv[1], f"{model[:2]}.txt").read_text(encoding="utf-8").splitlines()
        wanted = (["words", "tags"], ["words", "tags", "lemmas"])
        rows.append([model, *(private_megabytes(model, columns, lines) for columns in wanted)])
    print_table("Private MB of each worker", ["", "Words and tags", "And lemmas"], rows)
