"""Writes myPOS and a Burmese word list to the folder OUTPUT."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2] / "shared"))

import splits
from splits import lines_of, run_script

from spacy_lattice.sentence import Sentence

UPOS = splits.read_upos(
    """NOUN: n abb; PRON: pron; NUM: num tn; VERB: v; ADJ: adj; ADV: adv; ADP: ppm; CCONJ: conj;
    PART: part; INTJ: int; PUNCT: punc; SYM: sb; X: fw"""
)
# All of version 1, and two parts of version 3.
TRAIN = (
    r"corpus-draft-ver-1\.0/data/parta[a-k]|corpus-ver-3\.0/iSAI[^/]+/4_NCRFPP/2_[^/]+/"
    r"changeToColumn/data/(ctest1 \(50% of train1\)|otest_100%_ASEAN)"
)


def read(pattern: str, corpora: Path | None) -> Iterator[Sentence]:
    """A bar parts the words of a compound."""
    for line in lines_of("myPOS", pattern, corpora):
        yield splits.tagged(re.findall(r"([^\s|]+)/([a-z]+)(?=[\s|]|$)", line), UPOS)


def main(output: Path, corpora: Path | None, sample: float) -> None:
    test = list(read(r"corpus-ver-3\.0/corpus/otest\.1k\.txt", corpora))
    tested = {sentence.text for sentence in test}
    # The versions overlap, and the later one's annotation is kept.
    by_text = {one.text: one for one in read(TRAIN, corpora) if one.text not in tested}
    splits.write_splits(output, sample, **splits.hold_out(by_text.values()), test=test)
    counted = lines_of("myWord", r"dict_ver1/unigram-word\.txt", corpora)
    listed = splits.icu_words("burmese", corpora)
    splits.write_words(output / "words.txt", "\u1000-\u103f\u104c-\u104f", counted, listed)


if __name__ == "__main__":
    run_script(main, __doc__)
