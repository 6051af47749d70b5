"""Writes the Yunshan Cup's corpus and a Lao word list to the folder OUTPUT."""

import csv
import sys
from itertools import groupby
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2] / "shared"))

import splits
from splits import lines_of, run_script

from spacy_lattice.sentence import Sentence

UPOS = splits.read_upos(
    """NOUN: N CLF TTL; PROPN: PRN; PRON: PRS NTR REL; DET: DMN DAN DAQ DBQ IAC IAQ IBQ;
    NUM: CNM; VERB: V; AUX: PRA PVA; ADJ: ADJ ONM; ADV: ADV; ADP: PRE; CCONJ: COJ;
    PART: NEG FIX; INTJ: INT; PUNCT: PUNCT"""
)
DEV_SENTENCES = 400  # enough to choose an epoch by; the rest of the dev set is trained on


def read(name: str, corpora: Path | None) -> list[Sentence]:
    blocks = groupby(lines_of("Yunshan-Cup-2020", rf"{name}\.txt", corpora), bool)
    return [
        splits.tagged((line.rpartition(" ")[::2] for line in lines), UPOS)
        for is_sentence, lines in blocks
        if is_sentence
    ]


def main(output: Path, corpora: Path | None, sample: float) -> None:
    train, dev, test = (read(name, corpora) for name in ("train", "dev", "test"))
    train, dev = train + dev[DEV_SENTENCES:], dev[:DEV_SENTENCES]
    splits.write_splits(output, sample, train=train, dev=dev, test=test)
    spelt = lines_of("language-resources", r"lo/data_sets/lo_spellcheck_dict\.txt", corpora)
    listed = splits.icu_words("lao", corpora)
    rows = csv.DictReader(lines_of("language-resources", r".*/lao-eng-dictionary\.csv", corpora))
    defined = dict.fromkeys(row["LaoWord"] or "" for row in rows)
    splits.write_words(output / "words.txt", "\u0e81-\u0ecd\u0edc-\u0edf", spelt, listed, defined)


if __name__ == "__main__":
    run_script(main, __doc__)
