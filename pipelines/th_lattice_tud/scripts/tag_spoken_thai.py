"""Tags what spoken and social Thai has and the treebank lacks: final particles, and emoticons.

A particle is known by how it is used: a short word that nearly always ends a clause, whatever
comes before it.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import typer

from spacy_lattice import Analyzer
from spacy_lattice.analysis.result import as_sentence
from spacy_lattice.corpora import kytea
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.files.text import read_lines
from spacy_lattice.output.corpus import write_sentence
from spacy_lattice.sentence import Sentence, Word

SHORT_WORD = re.compile("[ก-ฮเ-ไ][ก-๎]{1,4}")
MIN_SHARE = 0.75  # of its uses that end a clause
MIN_NEIGHBOURS = 8  # different words before it
MIN_LISTED_NEIGHBOURS = 30  # if it is listed as a word with a meaning of its own
MAX_EXAMPLES = 40


def find_particles(sentences: Iterable[Sentence], listed: set[str]) -> dict[str, list[Sentence]]:
    """Each with examples, in which nothing else is annotated."""
    counts, finals = Counter[str](), Counter[str]()
    examples: dict[str, dict[str, Sentence]] = defaultdict(dict)  # by the word before
    for sentence in sentences:
        text, forms = sentence.text, sentence.forms
        for form, before, (start, end, *_) in zip(
            forms, ["", *forms], sentence.words, strict=False
        ):
            counts[form] += 1
            if text[start - 1 : start].strip() and not text[end : end + 1].strip(' ?!."”'):
                finals[form] += 1
                examples[form][before] = Sentence(text, (Word(start, end, pos="PART"),), True)
    return {
        form: list(own.values())[:MAX_EXAMPLES]
        for form, own in examples.items()
        if SHORT_WORD.fullmatch(form)
        and finals[form] >= MIN_SHARE * counts[form]
        and len(own) >= (MIN_LISTED_NEIGHBOURS if form in listed else MIN_NEIGHBOURS)
    }


def pos_of(form: str, particles: set[str]) -> str:
    kinds = {unicodedata.category(character)[0] for character in form} - {"M", "C"}
    if kinds and kinds <= {"P", "S"}:
        return "SYM" if "S" in kinds else "PUNCT"
    return "PART" if form in particles else ""


def main(raw: Path, posts: Path, meaningful: Path, output: Path, model: str = "th") -> None:
    """POSTS have words and no tags. OUTPUT is a folder for them and for examples from RAW."""
    listed, gold = set(read_lines(meaningful)), list(read_corpus(posts))
    examples = find_particles(map(as_sentence, Analyzer(model).pipe(read_lines(raw))), listed)
    particles = {*examples, *find_particles(gold, listed)}
    print("Particles:", *sorted(particles))
    with (output / "particles.kytea").open("w", encoding="utf-8") as file:
        file.writelines(kytea.write(one) for own in examples.values() for one in own)
    with (output / "wisesight.jsonl").open("w", encoding="utf-8") as file:
        for number, post in enumerate(gold):
            pairs = zip(post.words, post.forms, strict=True)
            words = tuple(word._replace(pos=pos_of(form, particles)) for word, form in pairs)
            file.write(write_sentence(replace(post, words=words), "jsonl", number))


if __name__ == "__main__":
    typer.run(main)
