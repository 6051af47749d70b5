"""Writes the hand-tagged texts of the Classical Tibetan Corpus to the folder OUTPUT."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

sys.path.append(str(Path(__file__).parents[2] / "shared"))

from splits import run_script, write_numbers, write_splits
from upstream import members

from spacy_lattice.sentence import Sentence, Word
from spacy_lattice.upos import UPOS

SPAN = re.compile(r"^T\d+\t(\w+) (\d+) (\d+)\t", re.MULTILINE)
DEV_SENTENCES = 800  # the end of `marpa`


def read_page(text: str, annotations: str) -> Iterator[Sentence]:
    """In brat's format. A sentence ends after its shads, and one with an untagged word is kept."""
    spans = {(int(start), int(end)): tag for tag, start, end in SPAN.findall(annotations)}
    words: list[Word] = []
    position = 0
    for (start, end), tag in [*sorted(spans.items()), ((len(text), len(text)), "")]:
        if start < position:
            continue
        words += [Word(*rest.span()) for rest in re.compile(r"\S+").finditer(text, position, start)]
        if words and (not tag or (tag != "PUNCT" and words[-1].tag == "PUNCT")):
            first = words[0].start
            moved = (
                word._replace(start=word.start - first, end=word.end - first) for word in words
            )
            yield Sentence(text[first : words[-1].end], tuple(moved))
            words = []
        if form := text[start:end].strip():
            start, tag = text.index(form, start), tag if tag in UPOS else ""
            words.append(Word(start, start + len(form), tag, tag))
        position = end


def main(output: Path, corpora: Path | None, sample: float) -> None:
    texts: dict[str, list[Sentence]] = {"mdzangs_blun": [], "bu_ston": [], "marpa": [], "mila": []}
    pattern = rf"brat/({'|'.join(texts)})/\w+\.(txt|ann)"
    files = dict(members("classical-tibetan-corpus", pattern, corpora))
    for path in sorted(path for path in files if path.endswith(".txt")):
        page = files[path].decode(), files[path.removesuffix("txt") + "ann"].decode()
        texts[path.split("/")[1]] += read_page(*page)
    test = texts.pop("mila")
    rest = [sentence for text in texts.values() for sentence in text]
    write_splits(output, sample, train=rest[:-DEV_SENTENCES], dev=rest[-DEV_SENTENCES:], test=test)
    write_numbers(output, rest[:-DEV_SENTENCES], "༠༡༢༣༤༥༦༧༨༩", "་")


if __name__ == "__main__":
    run_script(main, __doc__)
