"""Writes the words of CC-CEDICT as a word list, tagged with what their English glosses suggest.

The tags are rough, and need only be consistent: a lexicon's tags are features.
"""

import gzip
import re
from collections.abc import Iterator
from pathlib import Path

import typer

ENTRY = re.compile(r"\S+ (?P<simplified>\S+) \[(?P<pinyin>.*?)\] /(?P<glosses>.*)/")
PERSON = re.compile(r"\(c?\.? ?\d{3,4}|\((sur)?name\)")  # years of life, or a note


def tags_of(pinyin: str, glosses: str, english: dict[str, str]) -> set[str]:
    if pinyin[0].isupper():
        return {tag_name(pinyin, glosses)}
    if "idiom" in glosses:
        return {"idiom"}
    return {tag_gloss(gloss, english) for gloss in re.split("[/;]", glosses)} - {""} or {"other"}


def tag_name(pinyin: str, glosses: str) -> str:
    if glosses.startswith("surname"):
        return "surname"
    if PERSON.search(glosses):
        return "person"
    return "names" if sum(syllable[0].isupper() for syllable in pinyin.split()) > 1 else "name"


def tag_gloss(gloss: str, english: dict[str, str]) -> str:
    """A phrase is taken to be what its last word is, unless it begins with a preposition."""
    if gloss.startswith("CL:"):  # the classifier that a noun takes
        return "NN"
    gloss = re.sub(r"\(.*?\)", "", gloss).strip()
    if gloss.startswith("to "):
        return "verb"
    if gloss.startswith("classifier"):
        return "classifier"
    if not re.fullmatch("[a-z -]+", gloss):
        return ""
    first, *others = gloss.split()
    if others and english.get(first) == "IN":
        return "prepositional"
    return english.get(others[-1] if others else first, "")


def read_english(path: Path) -> Iterator[tuple[str, str]]:
    """Each word with its Penn tag, less the letters that mark inflection."""
    for line in path.read_text(encoding="utf-8").splitlines():
        word, _, tag = line.partition(" ")
        yield word, tag[:2]


def main(cedict: Path, english: Path, output: Path) -> None:
    """CEDICT is gzipped. ENGLISH has a word and its usual Penn tag on each line."""
    english_tags = dict(read_english(english))
    with gzip.open(cedict, "rt", encoding="utf-8") as lines:
        entries = filter(None, map(ENTRY.match, lines))
        listed = {
            f"{entry['simplified']}\t{tag}\n"
            for entry in entries
            for tag in tags_of(entry["pinyin"], entry["glosses"], english_tags)
        }
    output.write_text("".join(sorted(listed)), encoding="utf-8")


if __name__ == "__main__":
    typer.run(main)
