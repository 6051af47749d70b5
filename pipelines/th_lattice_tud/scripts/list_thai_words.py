"""Makes one lexicon of PyThaiNLP's word lists, and a list of each kind of word to substitute.

The large lists are full of phrases, which the treebank cuts. ICU's has the basic words, which it
keeps whole three times in four. So the lexicon says which list a word is from, and gives a phrase
a low frequency however common it is, or leaves it out if the national corpus lacks it.
"""

import json
import random
import re
import sqlite3
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path

import typer

from spacy_lattice.files.text import read_lines

THAI = re.compile("[ก-ฮเ-ไ][ก-ฯะ-ไ็-์]+")
HALVES = re.compile("(.{1,4}[^เ-ไ])([เ-ไ].{1,5})")  # such a vowel starts a syllable
DIVISIONS = ("อำเภอ", "จังหวัด")  # in Volubilis
MUNICIPALITIES = ("เทศบาลตำบล", "เทศบาลเมือง", "เทศบาลนคร")  # among Wikipedia's titles
MAX_NAME = 16  # characters; longer titles say where the place is
MAX_PHRASE_COUNT = 8
MIN_BASIC_COUNT = 30
N_MADE_UP = 4000
MAX_RARE = 1000  # a commoner word needs no substituting, and a commoner name is also a word


def first_column(path: Path) -> set[str]:
    words = (re.split("[\t,]", line)[0].strip() for line in read_lines(path))
    return set(filter(THAI.fullmatch, words))


def after(prefixes: Iterable[str], words: set[str]) -> set[str]:
    rests = (word[len(one) :] for one in prefixes for word in words if word.startswith(one))
    return {rest for rest in rests if THAI.fullmatch(rest) and 3 < len(rest) <= MAX_NAME}


def read_wordnet(database: Path) -> set[tuple[str, str]]:
    with closing(sqlite3.connect(f"{database.absolute().as_uri()}?mode=ro", uri=True)) as wordnet:
        rows = wordnet.execute("SELECT li, synsetid FROM word_synset").fetchall()
    # A synset's id ends in its part of speech.
    return {(word, synset[-1]) for word, synset in rows if THAI.fullmatch(word)}


def read_kinds(lists: Path) -> dict[str, set[str]]:
    return {
        "basic": first_column(lists / "icubrk_th.txt"),
        "given": first_column(lists / "person_names_female_th.txt")
        | first_column(lists / "person_names_male_th.txt"),
        "family": first_column(lists / "family_names_th.txt"),
        "place": first_column(lists / "countries_th.txt")
        | first_column(lists / "thailand_provinces_th.csv")
        | after(DIVISIONS, first_column(lists / "volubilis_words_th.txt"))
        | after(MUNICIPALITIES, first_column(lists / "wikipedia_titles_th.txt")),
        "loan": first_column(lists / "th_en_transliteration_v1.4.tsv"),
    }


def made_up(loans: set[str]) -> set[str]:
    """The start of one loanword and the end of another: most new ones are in no list."""
    halves = [one.groups() for one in map(HALVES.fullmatch, sorted(loans)) if one]
    dice = random.Random(0)
    return {dice.choice(halves)[0] + dice.choice(halves)[1] for _ in range(N_MADE_UP)}


def write(path: Path, lines: Iterable[str]) -> None:
    path.write_text("".join(f"{line}\n" for line in sorted(lines)), encoding="utf-8")


def main(lists: Path, output: Path) -> None:
    """LISTS is the folder `corpus` of PyThaiNLP. OUTPUT is a folder."""
    rows = (line.split("\t") for line in read_lines(lists / "tnc_freq.txt"))
    counts = {word: int(count) for word, count in rows if re.fullmatch("[ก-๎.]+", word)}
    kinds, wordnet = read_kinds(lists), read_wordnet(lists / "wordnet_th.db")
    # Few of a text's family names are in any list. Left out, they teach names that are not listed.
    families, basic = kinds.pop("family"), kinds["basic"]
    whole = set[str]().union(*kinds.values())

    def is_phrase(word: str) -> bool:
        parts = ((word[:at], word[at:]) for at in range(2, len(word) - 1))
        return word not in whole and any(basic.issuperset(pair) for pair in parts)

    def frequency(word: str) -> int:
        count = counts.get(word, 1)
        if any(word in kinds[kind] for kind in ("basic", "place", "loan")):
            return max(count, MIN_BASIC_COUNT)
        return min(count, MAX_PHRASE_COUNT) if is_phrase(word) else count

    usual_tags = json.loads((lists / "tdtb-unigram_tagger.json").read_text("utf-8-sig"))
    tagged = wordnet | {(word, kind) for kind, words in kinds.items() for word in words}
    tagged |= {(word, tag) for word, tag in usual_tags.items() if THAI.fullmatch(word)}
    others = {*counts, *first_column(lists / "words_th.txt")} - {word for word, _ in tagged}
    tagged |= {(word, "") for word in others}
    output.mkdir(parents=True, exist_ok=True)
    write(
        output / "lexicon.txt",
        (
            f"{word}\t{frequency(word)}\t{tag}".strip()
            for word, tag in tagged
            if word in counts or not is_phrase(word)
        ),
    )
    write(output / "meaningful.txt", {word for word, _ in wordnet} | kinds["place"])
    write(output / "basic.txt", basic)
    write(output / "unlisted.txt", made_up(kinds["loan"]) - {word for word, _ in tagged})
    nouns = {word for word, tag in wordnet if tag == "n"} - {w for w, tag in wordnet if tag != "n"}
    for kind, words in {**kinds, "family": families, "noun": basic & nouns}.items():
        if kind != "basic":
            write(output / f"{kind}.txt", (one for one in words if counts.get(one, 0) <= MAX_RARE))


if __name__ == "__main__":
    typer.run(main)
