"""Lemma F1 on Japanese GSD, beside spaCy's own tokenizer."""

from pathlib import Path

import spacy
import typer
from corpora import treebank
from timing import print_table

import spacy_lattice


def main(corpora: Path, split: str = "test") -> None:
    gold = treebank(corpora, "Japanese-GSD", split)
    expected = {
        (number, word.start, word.end, syntax.lemma)
        for number, sentence in enumerate(gold)
        for word, syntax in zip(sentence.words, sentence.syntax, strict=True)
    }
    rows, morphs = [], []
    for name, nlp in (
        ("`ja`", spacy_lattice.load("ja")),
        ('`spacy.blank("ja")`', spacy.blank("ja")),
    ):
        tokens = {
            (number, token.idx, token.idx + len(token)): token
            for number, doc in enumerate(nlp.pipe(sentence.text for sentence in gold))
            for token in doc
            if not token.is_space
        }
        found = {(*place, token.lemma_) for place, token in tokens.items()}
        rows.append([name, f"{200 * len(found & expected) / (len(found) + len(expected)):.2f}"])
        morphs.append({place: token.morph for place, token in tokens.items()})
    print_table(f"Japanese GSD {split}", ["", "Lemma F1"], rows)
    ours, theirs = morphs
    for field in ("Reading", "Inflection"):
        places = [place for place in ours.keys() & theirs.keys() if theirs[place].get(field)]
        same = sum(ours[place].get(field) == theirs[place].get(field) for place in places)
        print(f"{field}: the same as spaCy's on {100 * same / len(places):.1f}% of shared words")


if __name__ == "__main__":
    typer.run(main)
