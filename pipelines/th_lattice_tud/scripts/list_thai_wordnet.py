"""Writes the words of Thai WordNet with their parts of speech, as a word list."""

import sqlite3
from contextlib import closing
from pathlib import Path

import typer


def main(database: Path, output: Path) -> None:
    with closing(sqlite3.connect(f"{database.absolute().as_uri()}?mode=ro", uri=True)) as wordnet:
        rows = wordnet.execute("SELECT li, synsetid FROM word_synset").fetchall()
    # A synset's id ends in its part of speech.
    lines = {f"{' '.join(word.split())}\t{synset[-1]}\n" for word, synset in rows if word.strip()}
    output.write_text("".join(sorted(lines)), encoding="utf-8")


if __name__ == "__main__":
    typer.run(main)
