"""Mends the labelled Chinese, splits it into train and dev, and lists the words to substitute.

To what the transformer has labelled it adds the other sentences of which `zh-web` is sure. They
cost next to nothing, and show more words.
"""

import random
import unicodedata
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from string import ascii_letters, ascii_lowercase, digits

import typer
from habits import Mender, with_doubles_joined, with_marks_cut
from lexicons import Lexicons
from substitutes import replaced, substitutes
from titles import Titles

from spacy_lattice import Analyzer
from spacy_lattice.analysis.result import as_sentence
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.files.text import read_lines
from spacy_lattice.output.corpus import write_sentence
from spacy_lattice.sentence import Sentence, Word

DEV_EVERY = 100
MIN_CONFIDENCE = 0.55
URL_EVERY = 199
URL_LETTERS = ascii_lowercase, ascii_letters + digits
MIN_USES = 30  # the tagger's `sure_after`


def sure_sentences(path: Path, lexicons: Lexicons) -> Iterator[Sentence]:
    analyzer = Analyzer("zh-web")
    analyzer.add_words(sorted(lexicons.idioms | lexicons.doubled))
    for analysis in analyzer.pipe(read_lines(path)):
        if min(analysis.confidences, default=0) >= MIN_CONFIDENCE:
            yield as_sentence(analysis)


def without_rare_marks(sentences: list[Sentence]) -> list[Sentence]:
    """A mark that the corpus lacks is always a word, and one that it has often is sure of its tag.
    One that it has a few times could be taken for a noun."""
    uses = Counter(character for sentence in sentences for character in sentence.text)
    rare = {one for one, n in uses.items() if n < MIN_USES and unicodedata.category(one)[0] in "PS"}
    return [sentence for sentence in sentences if rare.isdisjoint(sentence.text)]


def with_address(sentence: Sentence, dice: random.Random) -> Sentence:
    """The raw text has no URLs, which would be taken for names."""
    host, page = ("".join(dice.choices(letters, k=dice.randint(1, 9))) for letters in URL_LETTERS)
    start = dice.choice(["http://", "https://", "https://www.", "www."])
    text = f"{sentence.text}{start}{host}.{dice.choice(['cn', 'com', 'org'])}/{page}"
    return Sentence(text, (*sentence.words, Word(len(sentence.text), len(text), "URL", "X")))


def main(
    labelled: Path, rest: Path, jieba: Path, cedict: Path, thuocl: Path, glosses: Path, output: Path
) -> None:
    """GLOSSES is CC-CEDICT itself, gzipped."""
    lexicons = Lexicons(jieba, cedict, thuocl)
    sentences = [*sure_sentences(rest, lexicons), *read_corpus(labelled)]
    sentences = list(map(Mender(lexicons), without_rare_marks(sentences)))
    titles, dice = Titles(glosses, lexicons), random.Random(0)
    sentences = [
        titles.cut(with_marks_cut(with_doubles_joined(one, lexicons))) for one in sentences
    ]
    sentences += list(titles.copies(sentences, dice))
    sentences[::URL_EVERY] = [with_address(one, dice) for one in sentences[::URL_EVERY]]
    output.mkdir(parents=True, exist_ok=True)
    for name, is_dev in ("train", False), ("dev", True):
        records = (
            write_sentence(sentence, "jsonl", number)
            for number, sentence in enumerate(sentences, 1)
            if (number % DEV_EVERY == 0) == is_dev
        )
        (output / f"{name}.jsonl").write_text("".join(records), encoding="utf-8")
    lists = {"substitutes": substitutes(lexicons), "replaced": replaced(sentences, lexicons)}
    for name, listed in lists.items():
        lines = sorted({f"{word}\t{kind}\n" for word, kind in listed})
        (output / f"{name}.txt").write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    typer.run(main)
