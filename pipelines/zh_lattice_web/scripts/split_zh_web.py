"""Splits the labelled Chinese into train and dev, and mends the first teacher's habitual errors.

Its segmenter joins a few pairs that the Penn Chinese Treebank cuts, which its tagger then cannot
tag. And it learnt from edited text, so it is poor at interjections and questions.
"""

import re
from collections.abc import Iterator
from pathlib import Path

import typer

from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.lexicons.readers import read_entries
from spacy_lattice.output.corpus import write_sentence
from spacy_lattice.sentence import Sentence, Word

EXCLAIMED = ("e", "o", "y")  # jieba's interjections, imitations of sounds and modal particles
CLAUSE_ENDS = set("，。！？…～~,.!?")
OPENERS = CLAUSE_ENDS | set('“「"：')
PAIRS = {
    re.compile("[一两兩几幾][个個]"): [("CD", "NUM"), ("M", "NUM")],
    re.compile("不是"): [("AD", "ADV"), ("VC", "VERB")],
}
DEV_EVERY = 100


def recut(sentence: Sentence) -> Iterator[Word]:
    pairs, end = list(zip(sentence.words, sentence.forms, strict=True)), 0
    dashes = {word[:2] for word, form in pairs if form == "—"}
    for word, form in pairs:
        tags = next((tags for pair, tags in PAIRS.items() if pair.fullmatch(form)), None)
        if tags:
            yield from (Word(at, at + 1, *tag) for at, tag in enumerate(tags, word.start))
        elif form == "—" and (word.end, word.end + 1) in dashes and word.start >= end:
            end = word.end + 1  # a Chinese dash is two characters wide
            yield Word(word.start, end, "PU", "PUNCT")
        elif word.start >= end:
            yield word


def retagged(text: str, words: list[Word], interjections: set[str]) -> Iterator[Word]:
    padded = f"。{text}。"
    for before, word, after in zip([None, *words], words, [*words[1:], None], strict=False):
        form, ends_clause = text[word.start : word.end], padded[word.end + 1] in CLAUSE_ENDS
        if form in interjections and padded[word.start] in OPENERS and ends_clause:
            yield word._replace(tag="IJ", pos="INTJ")
        elif word.tag == "DT" and (ends_clause or (after and after.tag == "SP")):
            yield word._replace(tag="PN", pos="PRON")  # it has no noun
        elif before and form[0] in "不没沒" and form[1:] == text[before.start : before.end]:
            yield word._replace(tag=before.tag, pos=before.pos)  # as in 有 没有
        else:
            yield word


def main(labelled: Path, jieba_dictionary: Path, train: Path, dev: Path) -> None:
    listed = {entry.word for entry in read_entries(jieba_dictionary) if entry.tag in EXCLAIMED}
    with train.open("w", encoding="utf-8") as most, dev.open("w", encoding="utf-8") as few:
        for number, sentence in enumerate(read_corpus(labelled), 1):
            words = tuple(retagged(sentence.text, list(recut(sentence)), listed))
            record = write_sentence(Sentence(sentence.text, words), "conllu", number)
            (most if number % DEV_EVERY else few).write(record)


if __name__ == "__main__":
    typer.run(main)
