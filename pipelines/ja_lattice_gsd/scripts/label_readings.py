"""Writes the three corpora that `ja` learns lemmas and readings from, in a pipeline's own words.

They are raw text as Sudachi reads it, the treebank's lemmas, and the readings of KNBC and of
the Wikipedia Annotated Corpus. The last two overrule the first.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from pathlib import Path

import srsly
import typer
from sudachipy import Dictionary, Morpheme, SplitMode

from spacy_lattice.analysis.pipeline import CompiledPipeline
from spacy_lattice.analysis.result import analyse_batch
from spacy_lattice.annotate.forms.trainer import train_lemmatizer
from spacy_lattice.corpora.knp import read_readings
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.evaluation.alignment import common_spans
from spacy_lattice.files.lines import numbered_lines
from spacy_lattice.lang.ja.numbers import is_numeral
from spacy_lattice.lang.ja.readings import TO_KATAKANA
from spacy_lattice.lexicons.readers import read_entries

KANA = re.compile("[ァ-ヺー]+")
KANJI = re.compile("[々\u3400-\u9fff]")
MAX_WORDS = 6  # that one reading is divided among

Record = dict[str, list[str]]
Spelled = Sequence[tuple[int, int, str]]  # words' offsets and readings


class Aligner:
    def __init__(self, model: str, unidic: Path) -> None:
        self.pipeline = CompiledPipeline.load(model)
        self.lemmatizer = train_lemmatizer(read_entries(unidic), [], {})

    def label(self, text: str, given: Spelled) -> tuple[Record, list[tuple[int, int]]]:
        (analysis,) = analyse_batch(self.pipeline, [text])
        words, offsets = analysis.words, analysis.offsets
        readings = [""] * len(words)
        for ours, theirs in common_spans(offsets, [word[:2] for word in given]):
            reading = "".join(word[2] for word in given[theirs]).translate(TO_KATAKANA)
            if KANA.fullmatch(reading) and all(word[2] for word in given[theirs]):
                readings[ours] = self.divide(reading, words[ours]) or readings[ours]
        readings = [one * (not is_numeral(word)) for word, one in zip(words, readings, strict=True)]
        return {"words": words, "tags": analysis.tags, "readings": readings}, offsets

    def divide(self, reading: str, words: list[str]) -> list[str] | None:
        """By the words' listed readings. Failing that, one word may have a new one."""
        if len(words) > MAX_WORDS:
            return None
        ways = list(self._divisions(reading, words, 0)) or list(self._divisions(reading, words, 1))
        return ways[0] if len(ways) == 1 else None

    def _divisions(self, reading: str, words: list[str], n_new: int) -> Iterator[list[str]]:
        if not words:
            yield from [[]] * (not reading)
            return
        word = words[0]
        listed = {entry.reading for entry in self.lemmatizer.entries_of(word)}
        may_be_new = (
            n_new and (KANJI.search(word) or not listed) and reading[:1] not in "ッンーャュョ"
        )
        for size in range(1, len(reading) + 1):
            is_known = reading[:size] in listed or reading[:size] == word.translate(TO_KATAKANA)
            if is_known or (may_be_new and len(word) <= 2 * size <= 8 * len(word)):
                rests = self._divisions(reading[size:], words[1:], n_new - (not is_known))
                yield from ([reading[:size], *rest] for rest in rests)


class Sudachi:
    """Where the corrected corpora nearly always read a word otherwise, their reading is used."""

    def __init__(self, aligner: Aligner, corrected: Iterable[Record]) -> None:
        self.aligner, self.tokenizer = aligner, Dictionary().tokenizer(SplitMode.C)
        self.corrections: dict[tuple[str, str], str] = {}
        counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for right in corrected:
            own = self.label("".join(right["words"]))
            if own["words"] == right["words"]:
                for word, read, reading in zip(
                    own["words"], own["readings"], right["readings"], strict=True
                ):
                    counts[word, read][reading] += bool(read and reading)
        for key, readings in counts.items():
            ((reading, count),) = readings.most_common(1)
            if count >= max(3, readings.total() * 2 / 3):
                self.corrections[key] = reading

    def label(self, text: str) -> Record:
        long = list(self.tokenizer.tokenize(text[:10_000]))
        given = [
            (one.begin(), one.end(), one.reading_form() if is_read(one) else "")
            for one in long
            if one.surface().strip()
        ]
        record, offsets = self.aligner.label(text, given)
        pairs = zip(record["words"], record["readings"], strict=True)
        record["readings"] = [self.corrections.get(pair, pair[1]) for pair in pairs]
        short = {
            (part.begin(), part.end()): part
            for one in long
            for part in list(one.split(SplitMode.A)) or [one]
        }
        parts = [short.get(span) for span in offsets]
        record["lemmas"] = [part.normalized_form() if part else "" for part in parts]
        record["inflections"] = [
            ";".join(part.part_of_speech()[4:]) if part else "" for part in parts
        ]
        return record


def is_read(morpheme: Morpheme) -> bool:
    """Sudachi reads a number digit by digit, and a symbol as the word for "symbol"."""
    tag = morpheme.part_of_speech()
    return not morpheme.is_oov() and tag[1] != "数詞" and "記号" not in tag[0]


def from_knp(aligner: Aligner, paths: Iterable[Path]) -> Iterator[Record]:
    """Of a word's alternative readings, it gets the one that it most often has alone."""
    sentences = [words for path in paths for words in read_readings(numbered_lines(path, "utf-8"))]
    counts = Counter(pair for words in sentences for pair in words)
    for words in sentences:
        spans = pairwise(accumulate((len(word) for word, _ in words), initial=0))
        given = [
            (*span, max((counts[word, one], one) for one in readings.split("/"))[1])
            for span, (word, readings) in zip(spans, words, strict=True)
            if word.strip()
        ]
        yield aligner.label("".join(word for word, _ in words), given)[0]


def from_treebank(path: Path) -> Iterator[Record]:
    for sentence in read_corpus(path):
        tags, lemmas = [word.tag for word in sentence.words], [one.lemma for one in sentence.syntax]
        yield {"words": sentence.forms, "tags": tags, "lemmas": lemmas}


def main(
    model: str, unidic: Path, raw: Path, treebank: Path, blogs: Path, wiki: Path, output: Path
) -> None:
    """BLOGS is KNBC's train split. WIKI, the Wikipedia corpus, and OUTPUT are folders."""
    aligner, articles = Aligner(model, unidic), (wiki / "id" / "train.id").read_text().split()
    corrected = [
        *from_knp(aligner, [blogs]),
        *from_knp(aligner, (wiki / "knp" / name[:8] / f"{name}.knp" for name in articles)),
    ]
    sudachi, lines = Sudachi(aligner, corrected), (line for _, line in numbered_lines(raw, "utf-8"))
    output.mkdir(parents=True, exist_ok=True)
    srsly.write_jsonl(output / "sudachi.jsonl", map(sudachi.label, lines))
    srsly.write_jsonl(output / "treebank.jsonl", from_treebank(treebank))
    srsly.write_jsonl(output / "kyoto.jsonl", corrected)


if __name__ == "__main__":
    typer.run(main)
