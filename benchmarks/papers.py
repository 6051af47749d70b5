"""Runs the papers' experiments, and regenerates the tables and plots of docs/papers.md.

python benchmarks/papers.py --corpora FOLDER --work FOLDER [--commands] [--sample SHARE] [PAPER...]

The work folder keeps a file for each row and seed, so a run that was stopped goes on from there.
"""

import argparse
from pathlib import Path

from corpora import split_files
from experiments import tables
from experiments.report import fill
from experiments.results import PAPERS, read_results, rows_of, run_missing

DOCS = Path(__file__).parents[1] / "docs"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--corpora", type=Path, required=True, help="see docs/papers.md")
    parser.add_argument("--work", type=Path, required=True, help="for results and unpacked corpora")
    parser.add_argument(
        "--commands", action="store_true", help="only print the command that trains each row"
    )
    parser.add_argument(
        "--sample",
        type=float,
        default=1.0,
        metavar="SHARE",
        help="a trial on this share of each split, with one seed: its tables are only printed",
    )
    parser.add_argument("papers", nargs="*", metavar="PAPER", help=f"of {', '.join(PAPERS)}")
    arguments = parser.parse_args()
    if unknown := set(arguments.papers) - set(PAPERS):
        parser.error(f"no such paper: {', '.join(sorted(unknown))}")
    if not arguments.corpora.is_dir():
        parser.error(f"{arguments.corpora} is not a folder")
    if not 0 < arguments.sample <= 1:
        parser.error("--sample must be above 0 and at most 1")
    for paper in arguments.papers or PAPERS:
        if arguments.commands:
            print_commands(paper, arguments.corpora, arguments.work)
        else:
            run(paper, arguments.corpora, arguments.work, arguments.sample)


def print_commands(paper: str, corpora: Path, work: Path) -> None:
    rows = rows_of(paper)
    files = {name: split_files(name, corpora, work) for name in {row.corpus for row in rows}}
    for row in rows:
        print(f"# {paper}: {row.name}\n{row.command(files[row.corpus], 0)}")


def run(paper: str, corpora: Path, work: Path, share: float) -> None:
    rows, report = rows_of(paper), getattr(tables, paper)
    if share < 1:
        rows, work = [row._replace(seeds=(0,)) for row in rows], work / f"sample-{share}"
    for row in rows:
        run_missing(paper, row, corpora, work, share)
    results = {row.name: read_results(work, row) for row in rows}
    if share < 1:
        print(*report(results, work).values(), sep="\n\n", end="\n\n")
    else:
        fill(DOCS / "papers.md", report(results, DOCS / "images"))


if __name__ == "__main__":
    main()
