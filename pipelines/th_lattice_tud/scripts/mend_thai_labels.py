"""Mends what the teacher has from the treebank: everyday words cut, and few names before verbs.

The treebank has many a compound whole in one place and cut in the next, and a model of it cuts most
of those that it has not seen. Here a basic word is whole, unless the treebank mostly cuts it.
"""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from pathlib import Path

import typer

from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.files.text import read_lines
from spacy_lattice.output.corpus import write_sentence
from spacy_lattice.sentence import Sentence, Word

MAX_PARTS = 3
MIN_CUTS = 2  # before a word may count as mostly cut
CUTS_A_WHOLE = 1.5
TITLES = "คุณ คุณ นาย นาง นางสาว พี่ น้อง ป้า ลุง ครู อาจารย์ หมอ ดร. น.ส.".split()  # noqa: SIM905
SUBJECTS = ("เขา", "เธอ", "ฉัน", "ผม")
MAX_NAMED = 60  # characters in a sentence that gets a name
N_NAMED = 500
MAX_SENTENCE = 200  # characters; a longer line is likely to be a paragraph


def grouped(sentence: Sentence, listed: set[str]) -> Iterator[tuple[str, tuple[Word, ...]]]:
    """The longest listed words from the left, each with its parts, and the words between."""
    words, at = sentence.words, 0
    while at < len(words):
        for size in range(MAX_PARTS, 0, -1):
            parts = words[at : at + size]
            form = sentence.text[parts[0].start : parts[-1].end]
            if size == 1 or form in listed:
                break
        yield form, parts
        at += len(parts)


class Joiner:
    def __init__(self, listed: set[str], places: set[str], treebank: Iterable[Sentence]) -> None:
        self.places = places
        self.tags: dict[str, Counter[str]] = defaultdict(Counter)  # of the words where whole
        cuts: Counter[str] = Counter()
        for form, parts in (one for sentence in treebank for one in grouped(sentence, listed)):
            if len(parts) == 1:
                self.tags[form][parts[0].pos] += 1
            else:
                cuts[form] += 1
        self.listed = listed - {
            form
            for form, count in cuts.items()
            if count >= max(MIN_CUTS, CUTS_A_WHOLE * self.tags[form].total())
        }

    def __call__(self, sentence: Sentence) -> Sentence:
        words = (
            Word(parts[0].start, parts[-1].end, pos=self._pos(form, parts))
            for form, parts in grouped(sentence, self.listed)
        )
        return Sentence(sentence.text, tuple(words))

    def _pos(self, form: str, parts: tuple[Word, ...]) -> str:
        """The head of a Thai compound comes first."""
        if len(parts) == 1:
            return parts[0].pos
        if self.tags[form]:
            return self.tags[form].most_common(1)[0][0]
        is_clear = parts[0].pos in ("NOUN", "VERB") and form not in self.places
        return parts[0].pos if is_clear else ""


def with_particles(sentence: Sentence, particles: set[str]) -> Sentence:
    """Those at the end of a clause, of which there may be several."""
    words, is_final = list(sentence.words), False
    for i, form in reversed(list(enumerate(sentence.forms))):
        ends_clause = not sentence.text[words[i].end : words[i].end + 1].strip(' ?!."”')
        if is_final := form in particles and (ends_clause or is_final):
            words[i] = words[i]._replace(pos="PART")
    return Sentence(sentence.text, tuple(words))


def with_name(sentence: Sentence, title: str, name: str) -> Sentence:
    """In place of its first word."""
    new = [(form, pos) for form, pos in ((title, "NOUN"), (name, "PROPN")) if form]
    spans = pairwise(accumulate((len(form) for form, _ in new), initial=0))
    first, *rest = sentence.words
    shift = len(title + name) - first.end
    words = [Word(*span, pos=pos) for span, (_, pos) in zip(spans, new, strict=True)]
    words += [one._replace(start=one.start + shift, end=one.end + shift) for one in rest]
    return Sentence(title + name + sentence.text[first.end :], tuple(words))


def find_people(sentences: Iterable[Sentence]) -> set[str]:
    return {
        form
        for sentence in sentences
        for (before, form), word in zip(pairwise(sentence.forms), sentence.words[1:], strict=True)
        if before in TITLES and word.pos == "PROPN"
    }


def write(path: Path, sentences: Iterable[Sentence]) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(write_sentence(one, "jsonl", i) for i, one in enumerate(sentences))


def main(words: Path, treebank: Path, labelled: Path, particles: Path, output: Path) -> None:
    """WORDS is what list_thai_words.py wrote. The folder OUTPUT gets the mended corpus, its lines
    that are single sentences, and the names of people that substitution may replace."""
    basic, places, given = (
        set(read_lines(words / f"{kind}.txt")) for kind in ("basic", "place", "given")
    )
    gold, dice, names = list(read_corpus(treebank)), random.Random(0), sorted(given)
    join, finals = Joiner(basic, places, gold), {one.forms[0] for one in read_corpus(particles)}
    taught = [with_particles(join(one), finals) for one in read_corpus(labelled)]
    short = [one for one in taught if len(one.text) < MAX_NAMED and one.forms[0] in SUBJECTS]
    named = [
        with_name(one, dice.choice([*TITLES, "", "", ""]), dice.choice(names))
        for one in dice.sample(short, min(N_NAMED, len(short)))
    ]
    write(output / "mended.jsonl", taught + named)
    write(output / "sentences.jsonl", (one for one in taught if len(one.text) <= MAX_SENTENCE))
    people = sorted(find_people(gold + taught + named))
    (output / "people.txt").write_text("".join(f"{one}\n" for one in people), encoding="utf-8")


if __name__ == "__main__":
    typer.run(main)
