"""Splits the labelled Chinese into train and dev, and mends the tags of its interjections.

The teacher learnt from edited text, and takes most interjections for names or verbs.
"""

from dataclasses import replace
from pathlib import Path

import typer

from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.corpora.writing import write_sentence
from spacy_lattice.lexicons.readers import read_entries
from spacy_lattice.sentence import Sentence

EXCLAIMED = ("e", "o", "y")  # jieba's interjections, imitations of sounds and modal particles
CLAUSE_ENDS = set("，。！？…～~,.!?")
OPENERS = CLAUSE_ENDS | set('“「"：')
DEV_EVERY = 100


def with_interjections(sentence: Sentence, listed: set[str]) -> Sentence:
    """A listed word is one where it is a clause by itself."""
    text, words = f"。{sentence.text}。", list(sentence.words)
    for i, (word, form) in enumerate(zip(sentence.words, sentence.forms, strict=True)):
        if form in listed and text[word.start] in OPENERS and text[word.end + 1] in CLAUSE_ENDS:
            words[i] = word._replace(tag="IJ", pos="INTJ")
    return replace(sentence, words=tuple(words))


def main(labelled: Path, jieba_dictionary: Path, train: Path, dev: Path) -> None:
    listed = {entry.word for entry in read_entries(jieba_dictionary) if entry.tag in EXCLAIMED}
    with train.open("w", encoding="utf-8") as most, dev.open("w", encoding="utf-8") as few:
        for number, sentence in enumerate(read_corpus(labelled), 1):
            record = write_sentence(with_interjections(sentence, listed), "conllu", number)
            (most if number % DEV_EVERY else few).write(record)


if __name__ == "__main__":
    typer.run(main)
