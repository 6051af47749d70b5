"""Writes HKCanCor, a Cantonese word list and a table of variants to the folder OUTPUT."""

import csv
import re
import sys
from collections.abc import Iterator
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2] / "shared"))

import splits
from splits import lines_of, run_script
from upstream import members

from spacy_lattice.sentence import Sentence

UPOS = splits.read_upos(
    """NOUN: n n1 nx an vn t q s j Ng Tg Qg; PROPN: nr ns nt nz Nsg; PRON: r Rg; NUM: m Mg;
    VERB: v v1 vk i l g1 Vg Ig Lg; AUX: vu Vug; ADJ: a b z g2 Ag Bg; ADV: d d1 ad vd Dg; ADP: p f;
    CCONJ: c Cg; PART: u y y1 h k Ug Yg; INTJ: e o l1; PUNCT: w; X: x #"""
)
# The corpus's spelling of some grammatical words, and the one that people type.
SPELLINGS = dict(zip("哩噉𡃉囖𠸏嚹𠻺𠻹唧", "呢咁㗎囉嘅喇呀添啫", strict=True))
FORMS = dict(zip("裡爲着麽説綫衆啓", "裏為著麼說線眾啟", strict=True))  # of one character
DEV = ("FC-R017_v", "FC-R018_v", "FC-109a_v2")  # two radio programmes and a conversation
WORD = re.compile(r"^\t+([^/\t\r\n]+)/([\w#]+)/([^/\r\n]*)/", re.MULTILINE)
HAN = "〇\u3400-\u9fff\U00020000-\U0003ffff"

Turn = list[tuple[str, str, str]]  # each word with its tag and its Jyutping


def read_turns(corpora: Path | None, dev: bool) -> Iterator[Turn]:
    for path, content in members("hkcancor", r"data/utf8/FC-\w+", corpora):
        if path.endswith(DEV) == dev:
            turns = re.findall(r"(?s)<sent_tag>(.*?)</sent_tag>", content.decode())
            yield from map(WORD.findall, turns)


def to_sentence(turn: Turn) -> Sentence:
    """A tag loses the x of a foreign word and the j of an abbreviation, which few words have."""
    return splits.tagged(((w, re.sub("^x?j?(?=.)", "", tag)) for w, tag, _ in turn), UPOS)


def read_rime(corpora: Path | None) -> Iterator[dict[str, str]]:
    for name in ("char", "word", "fixed_expressions", "proper_nouns"):
        yield from csv.DictReader(lines_of("rime-cantonese-upstream", rf"{name}\.csv", corpora))


def main(output: Path, corpora: Path | None, sample: float) -> None:
    train, dev = ([*map(to_sentence, read_turns(corpora, dev))] for dev in (False, True))
    splits.write_splits(output, sample, train=train, dev=dev)
    splits.write_numbers(output, train, "0123456789")
    counted = lines_of("rime-cantonese", r"essay-cantonese\.txt", corpora)
    listed = (row["char"] for row in read_rime(corpora))
    splits.write_words(output / "words.txt", HAN, counted, listed)
    pairs = "".join(f"{variant} {usual}\n" for variant, usual in (SPELLINGS | FORMS).items())
    (output / "variants.txt").write_text(pairs, "utf-8")


if __name__ == "__main__":
    run_script(main, __doc__)
