"""The cost of `tag --ray` beside `tag --threads`, and of a terabyte.

    python benchmarks/ray_overhead.py MODEL CORPUS [--megabytes 40] [--cores 2]

Each command runs on one line, which gives its start-up, and on the corpus's text repeated to the
given size, which less the start-up gives its rate. Only the last column needs an idle machine.
"""

import argparse
import os
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import ray  # noqa: F401  (it brings psutil)

# isort: split
import psutil

from spacy_lattice.corpora.reading import read_corpus


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    bytes_written: int


def measure(model: str, data: bytes, options: str) -> Cost:
    with TemporaryDirectory() as folder:
        text, output = Path(folder, "text.txt"), Path(folder, "output")
        text.write_bytes(data)
        command = [sys.executable, "-m", "spacy_lattice", "tag", model, str(text)]
        start = time.perf_counter()
        cpu_seconds = run([*command, "--output", str(output), *options.split()])
        seconds = time.perf_counter() - start
        parts = output.iterdir() if output.is_dir() else [output]
        return Cost(seconds, cpu_seconds, sum(part.stat().st_size for part in parts))


def run(command: list[str]) -> float:
    """The CPU seconds of all its processes. Nothing waits for Ray's, so they are sampled."""
    used = {}
    with subprocess.Popen(command) as job:
        while job.poll() is None:
            time.sleep(0.1)
            for process in psutil.Process().children(recursive=True):
                with suppress(psutil.NoSuchProcess):
                    used[process.pid] = sum(process.cpu_times()[:2])
    if job.returncode:
        raise subprocess.CalledProcessError(job.returncode, command)
    return sum(used.values())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model")
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--megabytes", type=float, default=40)
    parser.add_argument("--cores", type=int, default=os.cpu_count())
    args = parser.parse_args()
    lines = [f"{sentence.text}\n".encode() for sentence in read_corpus(args.corpus)]
    data = b"".join(lines)
    data *= max(1, round(args.megabytes * 1e6 / len(data)))
    megabytes = len(data) / 1e6
    print(f"{megabytes:.0f} MB on {args.cores} cores\n")
    print("| Options | Start-up, CPU s | CPU s a MB | Core-hours a TB | Output ÷ input | MB/s |")
    print("|---|--:|--:|--:|--:|--:|")
    for options in (
        f"--threads {args.cores} --format slash",
        f"--threads {args.cores} --format jsonl",
        f"--ray --ray-workers {args.cores} --format jsonl",
        f"--ray --ray-workers {args.cores} --format parquet",
    ):
        start_up, whole = (measure(args.model, text, options) for text in (lines[0], data))
        cpu_a_megabyte = (whole.cpu_seconds - start_up.cpu_seconds) / megabytes
        print(
            f"| `{options}` | {start_up.cpu_seconds:.1f} | {cpu_a_megabyte:.2f} "
            f"| {cpu_a_megabyte * 1e6 / 3600:.0f} | {whole.bytes_written / len(data):.1f} "
            f"| {megabytes / (whole.seconds - start_up.seconds):.1f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
