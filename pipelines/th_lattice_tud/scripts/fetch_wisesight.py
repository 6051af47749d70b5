"""Writes Wisesight's segmented posts, which have a bar between words, to OUTPUT."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2] / "shared"))

from upstream import head, make_parser, members, run

POSTS = r"word-tokenization/wisesight-1000-samples-tokenised\.label"


def main(output: Path, corpora: Path | None, sample: float) -> None:
    if corpora and (corpora / "everyday/th-wisesight.txt").is_file():
        posts = (corpora / "everyday/th-wisesight.txt").read_bytes()
    else:
        ((_, posts),) = members("wisesight-sentiment", POSTS, corpora)
    output.write_bytes(head(posts.splitlines(keepends=True), sample))


if __name__ == "__main__":
    parser = make_parser(__doc__)
    parser.add_argument("output", type=Path)
    run(main, **vars(parser.parse_args()))
