"""Puts a Universal Dependencies treebank's files into OUTPUT/train, OUTPUT/dev and OUTPUT/test."""

import re
from pathlib import Path

from upstream import head, make_parser, members, run

SENTENCE = re.compile(rb"(?:[^\r\n]+(?:\r?\n|\Z))+(?:\r?\n)*")


def main(
    treebank: str, output: Path, splits: list[str], corpora: Path | None, sample: float
) -> None:
    for split in splits:
        (output / split).mkdir(parents=True, exist_ok=True)
        for name, content in members(treebank, rf"\w+-ud-{split}\.conllu", corpora):
            (output / split / name).write_bytes(head(SENTENCE.findall(content), sample))


if __name__ == "__main__":
    parser = make_parser(__doc__)
    parser.add_argument("treebank")
    parser.add_argument("output", type=Path)
    parser.add_argument("--splits", nargs="+", default=["train", "dev", "test"])
    run(main, **vars(parser.parse_args()))
