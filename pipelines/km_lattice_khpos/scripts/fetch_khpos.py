"""Writes khPOS and a Khmer word list to the folder OUTPUT."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2] / "shared"))

import splits
from splits import lines_of, run_script

from spacy_lattice.sentence import Sentence

UPOS = splits.read_upos(
    """NOUN: NN M AB; PROPN: PN; PRON: PRO RPN; DET: DT; NUM: CD; VERB: VB VB_JJ VCOM; AUX: AUX;
    ADJ: JJ; ADV: RB; ADP: IN; CCONJ: CC; PART: PA QT; INTJ: UH; PUNCT: KAN SYM ETC; SYM: DBL CUR"""
)


def read(name: str, corpora: Path | None) -> Iterator[Sentence]:
    """The marks _, ~ and ^ show the parts of a word."""
    for line in lines_of("khPOS", rf"corpus-draft-ver-1\.0/data/{name}", corpora):
        pairs = (token.rpartition("/")[::2] for token in line.split())
        yield splits.tagged(((re.sub("[_~^]", "", word), tag) for word, tag in pairs), UPOS)


def main(output: Path, corpora: Path | None, sample: float) -> None:
    parts = splits.hold_out(read(r"after-replace/train\.all2", corpora))
    splits.write_splits(output, sample, **parts, test=read("OPEN-TEST", corpora))
    counted = lines_of("aksara-khmer-word-processor", r".*/km_symspell_dictionary\.txt", corpora)
    listed = splits.icu_words("khmer", corpora)
    splits.write_words(output / "words.txt", "\u1780-\u17d3", counted, listed)


if __name__ == "__main__":
    run_script(main, __doc__)
