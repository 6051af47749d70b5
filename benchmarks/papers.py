"""Runs the papers' experiments, and regenerates the tables and plots of docs/papers.md.

python benchmarks/papers.py --corpora FOLDER --work FOLDER [PAPER...]

Results are kept in the work folder as JSON files: delete one to run its experiments again.
"""

import argparse
import json
import os
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

from experiments.report import Results, fill

PAPERS = ("jiang2008", "kaji2013", "meng2012", "huang2007")
DOCS = Path(__file__).parents[1] / "docs"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--corpora", type=Path, required=True, help="see docs/papers.md")
    parser.add_argument("--work", type=Path, required=True, help="for results and unpacked corpora")
    parser.add_argument("papers", nargs="*", metavar="PAPER", help=f"of {', '.join(PAPERS)}")
    arguments = parser.parse_args()
    if unknown := set(arguments.papers) - set(PAPERS):
        parser.error(f"no such paper: {', '.join(sorted(unknown))}")
    if not arguments.corpora.is_dir():
        parser.error(f"{arguments.corpora} is not a folder")
    os.environ.setdefault("TQDM_DISABLE", "1")
    folders = arguments.corpora, arguments.work
    arguments.work.mkdir(parents=True, exist_ok=True)
    for paper in arguments.papers or PAPERS:
        experiments = import_module(f"experiments.{paper}")
        results = kept_results(paper, experiments.run, *folders)
        if hasattr(experiments, "run_default"):  # kept apart, as the default config changes
            results |= kept_results(f"{paper}-default", experiments.run_default, *folders)
        fill(DOCS / "papers.md", experiments.report(results, DOCS / "images"))


def kept_results(
    name: str, run: Callable[[Path, Path], Results], corpora: Path, work: Path
) -> Results:
    path = work / f"{name}.json"
    if not path.exists():
        print(f"Running {name}", flush=True)
        start = time.process_time()
        path.write_text(json.dumps(run(corpora, work), indent=1))
        print(f"{name} took {time.process_time() - start:.0f} s of CPU time", flush=True)
    return json.loads(path.read_text())


if __name__ == "__main__":
    main()
