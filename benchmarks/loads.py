"""What a long text, a large user dictionary and an endless stream cost."""

import random
import re
import subprocess
import sys
import time
from collections import deque
from pathlib import Path

from texts import first
from timing import print_table, race, ratio

import spacy_lattice
from spacy_lattice import Analyzer

LONG = 1_000_000
USER_WORDS = 500_000


def long_text(lang: str, sentences: list[str], rounds: int) -> list[object]:
    """The same characters, without punctuation, as one text and as their sentences."""
    short = first([re.sub(r"[\W_]", "", sentence) for sentence in sentences], LONG)
    nlp, text = spacy_lattice.load(lang), "".join(short)[:LONG]
    analyzer = Analyzer(nlp)
    contenders = {
        "nlp short": lambda: deque(nlp.pipe(short), maxlen=0),
        "nlp long": lambda: nlp(text),
        "short": lambda: deque((a.words for a in analyzer.pipe(short)), maxlen=0),
        "long": lambda: analyzer(text).words,
    }
    times = race(contenders, rounds)
    return [ratio(times, "nlp short", "nlp long"), ratio(times, "short", "long")]


def user_words(lang: str, sentences: list[str], rounds: int) -> list[object]:
    """The words are pairs of the text's own words, so that their beginnings keep matching."""
    texts, plain, laden = first(sentences), Analyzer(lang), Analyzer(lang)
    vocabulary = sorted({word for a in plain.pipe(texts) for word in a.words if word.isalpha()})
    choose, words = random.Random(0).choice, set()
    while len(words) < USER_WORDS:
        words.add(choose(vocabulary) + choose(vocabulary))
    start = time.perf_counter()
    laden.add_words(words)
    laden("")
    seconds = time.perf_counter() - start
    contenders = {
        "plain": lambda: deque(plain.pipe(texts), maxlen=0),
        "laden": lambda: deque(laden.pipe(texts), maxlen=0),
    }
    return [f"{seconds:.1f}", ratio(race(contenders, 3 * rounds), "laden", "plain")]


def stream(lang: str, mode: str, characters: str, path: str) -> None:
    """Prints this process's peak memory after a stream in which every line has a new word."""
    from contenders import peak_megabytes

    lines = Path(path).read_text(encoding="utf-8").splitlines()
    if mode == "tag":
        from spacy_lattice.cli.app import app

        stream_path = Path(path).with_suffix(".stream")
        with stream_path.open("w", encoding="utf-8") as file:
            file.writelines(f"{t}{i}\n" for i, t in enumerate(first(lines, int(characters))))
        app(["tag", lang, str(stream_path), "-o", "/dev/null"], standalone_mode=False)
    else:
        nlp, texts = spacy_lattice.load(lang), first(lines, int(characters))
        for at in range(0, len(texts), 2000):
            with nlp.memory_zone():
                batch = (f"{t}{at + i}" for i, t in enumerate(texts[at : at + 2000]))
                deque(nlp.pipe(batch), maxlen=0)
    print(f"{peak_megabytes():.0f}")


def streams(lang: str, sentences: list[str], work: Path) -> list[object]:
    path = work / f"{lang}-sample.txt"
    path.write_text("\n".join(first(sentences)), encoding="utf-8")

    def peak(mode: str, characters: int) -> str:
        command = [sys.executable, __file__, lang, mode, str(characters), str(path)]
        return subprocess.check_output(command, text=True).strip()

    return [f"{peak(mode, 10**6)} → {peak(mode, 5 * 10**6)}" for mode in ("tag", "pipe")]


def report(sentences: dict[str, list[str]], work: Path, rounds: int) -> None:
    labels = [
        "One text of a million characters, cost ÷ sentences', `nlp`",
        "The same, `Analyzer`",
        "Seconds to add 500,000 user words",
        "Speed with them ÷ speed without, `Analyzer`",
        "Peak MB after 1 → 5 million characters, `tag`",
        "The same, `nlp.pipe` in memory zones",
    ]
    columns = [
        [
            *long_text(lang, texts, rounds),
            *user_words(lang, texts, rounds),
            *streams(lang, texts, work),
        ]
        for lang, texts in sentences.items()
    ]
    print_table("Under load", ["", *sentences], zip(labels, *columns, strict=True))


if __name__ == "__main__":
    stream(*sys.argv[1:])
