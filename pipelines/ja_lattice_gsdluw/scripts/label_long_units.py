"""Gives UD Japanese GSD's training set the long units that only its dev set is annotated with.

A joiner that sees the treebank's own trees learns them from dev, and labels the training set.
`ja-long`, which sees no trees, then learns from both.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from spacy_lattice import Analyzer
from spacy_lattice.analysis.result import as_sentence
from spacy_lattice.annotate.long_units.joiner import Joiner
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.engine.resources import SharedResources
from spacy_lattice.evaluation.scores import Scores
from spacy_lattice.lattice.words import TaggedWords
from spacy_lattice.output.corpus import write_sentence
from spacy_lattice.sentence import Sentence, Word


def with_trees(sentence: Sentence) -> Sentence:
    """Each word's UPOS also has its relation, and whether its head is beside it."""
    words = [
        word._replace(pos=f"{word.pos}/{one.dep.partition(':')[0]}/{one.head in (i - 1, i + 1)}")
        for i, (word, one) in enumerate(zip(sentence.words, sentence.syntax, strict=True))
    ]
    for i, one in enumerate(sentence.syntax):
        if one.dep == "fixed":  # whatever its part of speech, it goes on a phrase
            words[i] = words[i]._replace(pos="fixed")
    return replace(sentence, words=tuple(words))


def joined(joiner: Joiner, short: Sentence) -> Sentence:
    units = joiner.join(TaggedWords(short.text, short.words))
    return Sentence(short.text, tuple(map(Word._make, units.rows)))


def label(train: Sequence[Sentence], dev: Sequence[tuple[Sentence, Sentence]]) -> list[Sentence]:
    teacher = Joiner.train((with_trees(short), long) for short, long in dev)
    return [joined(teacher, with_trees(one)) for one in train] + [long for _, long in dev] * 3


def main(
    train: Path,
    short_dev: Path,
    long_dev: Path,
    output: Path,
    folds: Annotated[int, typer.Option(help="Also cross-validate all of it on dev.")] = 0,
    model: Annotated[str, typer.Option(help="The short units for that.")] = "ja",
) -> None:
    treebank = list(read_corpus(train))
    dev = list(zip(read_corpus(short_dev), read_corpus(long_dev), strict=True))
    with output.open("w", encoding="utf-8") as file:
        file.writelines(
            write_sentence(one, "conllu", i) for i, one in enumerate(label(treebank, dev))
        )
    analyzer, scores = Analyzer(model), Scores(SharedResources())
    for fold in range(folds):
        corpus = label(treebank, [pair for i, pair in enumerate(dev) if i % folds != fold])
        joiner = Joiner.train((as_sentence(analyzer(one.text)), one) for one in corpus)
        for _, gold in dev[fold::folds]:
            scores.add(gold, joined(joiner, as_sentence(analyzer(gold.text))))
    if folds:
        print(
            {key: round(100 * scores.to_dict()[key], 2) for key in ("seg_f", "joint_f", "upos_f")}
        )


if __name__ == "__main__":
    typer.run(main)
