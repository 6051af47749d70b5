"""What the scripts share that turn a corpus in its own format into train, dev and test files."""

import random
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from upstream import head, make_parser, members, run

from spacy_lattice import InputError
from spacy_lattice.corpora.spacing import sentence_from_words
from spacy_lattice.output.corpus import write_sentence
from spacy_lattice.sentence import Sentence

DEV_EVERY = 20  # where a corpus has no dev set, one sentence in so many is held out


def lines_of(repository: str, pattern: str, corpora: Path | None) -> Iterator[str]:
    for _, content in members(repository, pattern, corpora):
        yield from content.decode("utf-8-sig").replace("\r", "").split("\n")


def read_upos(table: str) -> dict[str, str]:
    """From entries such as `NOUN: n nz;`."""
    entries = (entry.split(":") for entry in table.split(";"))
    return {tag: upos.strip() for upos, tags in entries for tag in tags.split()}


def tagged(pairs: Iterable[Sequence[str]], upos: Mapping[str, str]) -> Sentence:
    """Of (word, tag) pairs. A tag that the table lacks is a slip, and counts as unknown."""
    rows = [(word.replace("\u200b", ""), tag if tag in upos else "") for word, tag in pairs]
    forms, tags = [word for word, _ in rows], [tag for _, tag in rows]
    return sentence_from_words(forms, tags, [upos.get(tag, "") for tag in tags])


def hold_out(sentences: Iterable[Sentence]) -> dict[str, list[Sentence]]:
    train = list(dict.fromkeys(sentences))
    dev = train[::DEV_EVERY]
    del train[::DEV_EVERY]
    return {"train": train, "dev": dev}


def write_splits(output: Path, sample: float, **splits: Iterable[Sentence]) -> None:
    output.mkdir(parents=True, exist_ok=True)
    for name, sentences in splits.items():
        lines = [write_sentence(one, "jsonl", 0).encode() for one in sentences if one.words]
        if not lines:
            raise InputError(f"the corpus has no sentences for {output / name}.jsonl")
        (output / f"{name}.jsonl").write_bytes(head(lines, sample))


def write_words(path: Path, script: str, *lists: Iterable[str]) -> None:
    """Merges lists that have a word a line, maybe with its count, and keeps the script's words."""
    counts: Counter[str] = Counter()
    for lines in lists:
        for line in lines:
            if entry := re.fullmatch(rf"([{script}]{{1,40}})(?:\s+(\d+))?", line.strip()):
                counts[entry[1]] += int(entry[2] or 1)
    path.write_text("".join(f"{word} {max(n, 1)}\n" for word, n in counts.items()), "utf-8")


def write_numbers(output: Path, train: Iterable[Sentence], digits: str, *endings: str) -> None:
    """For substitution: the corpus's numerals, and numbers in these digits to replace them."""
    pairs = (pair for one in train for pair in zip(one.forms, one.words, strict=True))
    numerals, dice = {form for form, word in pairs if word.pos == "NUM"}, random.Random(0)
    numbers = {
        "".join(dice.choices(digits, k=dice.randint(1, 4))) + dice.choice(["", *endings])
        for _ in range(1000)
    }
    for name, words in ("numerals", numerals), ("numbers", numbers):
        (output / f"{name}.txt").write_text("".join(f"{one}\n" for one in sorted(words)), "utf-8")


def icu_words(language: str, corpora: Path | None) -> Iterator[str]:
    return lines_of("icu4c", rf"source/data/brkitr/dictionaries/{language}dict\.txt", corpora)


def run_script(main: Callable[[Path, Path | None, float], None], description: str) -> None:
    parser = make_parser(description)
    parser.add_argument("output", type=Path)
    run(main, **vars(parser.parse_args()))
