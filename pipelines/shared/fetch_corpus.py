"""Puts the annotated files of each corpus into OUTPUT/NAME."""

from pathlib import Path

from upstream import make_parser, members, run

from spacy_lattice.files.atomic import atomic_directory

FILES = {
    "KNBC": r"corpus1/.+",
    "WikipediaAnnotatedCorpus": r"(knp|id)/.+",
    "UD_Chinese-GSD-2016": r".+\.conllu",
    "UD_Chinese-GSDSimp": r".+\.conllu",
    "g2pM": r"data/(dev|test)\.(sent|lb)",
    "phrase-pinyin-data": r"pinyin\.txt",
    "pinyin-data": r"k(Mandarin|Mandarin_8105|HanyuPinlu|TGHZ2013)\.txt",
}


def main(names: list[str], output: Path, corpora: Path | None) -> None:
    for name in names:
        with atomic_directory(output / name) as folder:
            for path, content in members(name, FILES[name], corpora):
                (folder / path).parent.mkdir(parents=True, exist_ok=True)
                (folder / path).write_bytes(content)


if __name__ == "__main__":
    parser = make_parser(__doc__, samples=False)
    parser.add_argument("names", nargs="+", choices=FILES)
    parser.add_argument("output", type=Path)
    run(main, **vars(parser.parse_args()))
