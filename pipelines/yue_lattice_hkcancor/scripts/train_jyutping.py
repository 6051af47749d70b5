"""Writes a model of Jyutping to OUTPUT. It chooses among the readings in Rime's lists, and learns
from HKCanCor's, with the words that the pipeline MODEL finds."""

import re
from collections.abc import Iterator
from pathlib import Path

from fetch_hkcancor import FORMS, SPELLINGS, read_rime, read_turns
from upstream import make_parser, run

from spacy_lattice import Analyzer
from spacy_lattice.annotate.annotators import column
from spacy_lattice.annotate.readings.dictionary import units_of
from spacy_lattice.annotate.readings.reader import Reader
from spacy_lattice.annotate.readings.trainer import Entry, Example, train_reader
from spacy_lattice.files import archive

# A character's readings are the default, common, rare or obsolete. A word's have no rank.
RANKS = {"預設": 4, "常用": 3, "罕見": 2, "棄用": 0, "": 1}


def list_entries(corpora: Path | None) -> Iterator[Entry]:
    for row in read_rime(corpora):
        if RANKS[rank := row.get("pron_rank", "")]:
            yield Entry(row["char"], row["jyutping"], RANKS[rank], rank)


def list_examples(analyzer: Analyzer, corpora: Path | None, dev: bool) -> Iterator[Example]:
    """In the spelling that people type."""
    for turn in read_turns(corpora, dev):
        text, known = "", {}
        for word, _, reading in turn:
            syllables = re.findall("[a-z]+[1-6]", reading)
            if len(syllables) == len(word) and not word.isascii():
                known.update(enumerate(syllables, len(text)))
            text += word
        yield column(analyzer(text.translate(str.maketrans(SPELLINGS))), "path"), known


def accuracy(reader: Reader, examples: Iterator[Example]) -> float:
    marks = []
    for path, known in examples:
        for word, (start, _), reading in zip(
            path.words, path.offsets, reader.read(path), strict=True
        ):
            found = reading.split() if len(units_of(word)) == len(word) else []
            found += [""] * (len(word) - len(found))
            marks += [known[at] == one for at, one in enumerate(found, start) if at in known]
    return sum(marks) / len(marks)


def main(model: Path, output: Path, corpora: Path | None) -> None:
    analyzer = Analyzer(model)
    data = train_reader(list_entries(corpora), FORMS, list_examples(analyzer, corpora, dev=False))
    archive.write(output, archive.to_bytes(data))
    right = accuracy(Reader(data), list_examples(analyzer, corpora, dev=True))
    print(f"{right:.1%} of the dev set's syllables are read as the corpus reads them.")


if __name__ == "__main__":
    parser = make_parser(__doc__, samples=False)
    parser.add_argument("model", type=Path)
    parser.add_argument("output", type=Path)
    run(main, **vars(parser.parse_args()))
