"""Writes the corpora that `ja` learns lemmas and readings from, in a pipeline's own words.

They are raw text as Sudachi reads it, the treebank's lemmas, the readings of KNBC and of the
Wikipedia Annotated Corpus, and the compounds of two dictionaries. Each overrules those before.
"""

import gc
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import accumulate, pairwise
from pathlib import Path

import srsly
import typer
from align_readings import Aligner, Record, Spelled
from japanese_compounds import Compounds, shows_voicing, unvoiced, without_conflicts
from japanese_homographs import KanaSpellings, read_nani
from sudachipy import Dictionary, Morpheme, SplitMode

from spacy_lattice.corpora.knp import read_readings
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.files.lines import numbered_lines


class Sudachi:
    """Where the corrected corpora nearly always read a word otherwise, their reading is used. A
    name counts apart: the surname 高木 is not the word for a tall tree."""

    def __init__(self, aligner: Aligner, compounds: Compounds, corrected: Iterable[Record]) -> None:
        self.aligner, self.tokenizer = aligner, Dictionary().tokenizer(SplitMode.C)
        self.compounds, self.kana = compounds.readings, KanaSpellings(aligner)
        self.corrections: dict[tuple[str, str, bool], str] = {}
        counts: dict[tuple[str, str, bool], Counter[str]] = defaultdict(Counter)
        for right in corrected:
            own = self.label("".join(right["words"]))
            if own["words"] == right["words"]:
                for key, reading in zip(keys_of(own), right["readings"], strict=True):
                    counts[key][reading] += bool(key[1] and reading)
        for key, readings in counts.items():
            ((reading, count),) = readings.most_common(1)
            # Voicing depends on the compound, so it is no habit of Sudachi's.
            if count >= max(3, readings.total() * 2 / 3) and unvoiced(reading) != unvoiced(key[1]):
                self.corrections[key] = reading

    def label(self, text: str) -> Record:
        long = list(self.tokenizer.tokenize(text[:10_000]))
        record, offsets = self.aligner.label(text, self._spelled(long))
        record["readings"] = [self.corrections.get(key, key[1]) for key in keys_of(record)]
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
        self.kana.add(record, parts)
        return record

    def _spelled(self, morphemes: list[Morpheme]) -> Spelled:
        """A listed compound has its listed reading, even if Sudachi cuts it in two."""
        given: list[tuple[int, int, str]] = []
        before = ""
        for one in morphemes:
            word = one.surface()
            is_noun = one.part_of_speech()[0] in ("名詞", "接尾辞")
            if is_noun and before and (reading := self.compounds.get(before + word)):
                given[-1], is_noun = (given[-1][0], one.end(), reading), False
            elif word.strip():
                reading = one.reading_form() if is_read(one) else ""
                given.append((one.begin(), one.end(), self.compounds.get(word, reading)))
            before = word * is_noun
        return given


def keys_of(record: Record) -> Iterator[tuple[str, str, bool]]:
    are_names = ("固有名詞" in tag for tag in record["tags"])
    return zip(record["words"], record["readings"], are_names, strict=True)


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
    model: str,
    unidic: Path,
    ipadic: Path,
    raw: Path,
    treebank: Path,
    blogs: Path,
    wiki: Path,
    output: Path,
) -> None:
    """BLOGS is KNBC's train split. WIKI, the Wikipedia corpus, and OUTPUT are folders."""
    aligner, compounds = Aligner(model, unidic), Compounds(ipadic)
    articles = (wiki / "id" / "train.id").read_text().split()
    corrected = [
        *from_knp(aligner, [blogs]),
        *from_knp(aligner, (wiki / "knp" / name[:8] / f"{name}.knp" for name in articles)),
    ]
    sudachi = Sudachi(aligner, compounds, corrected)
    taught = [sudachi.label(line) for _, line in numbered_lines(raw, "utf-8")]
    for record in taught:
        sudachi.kana.mend(record)
    for record in taught + corrected:
        read_nani(record)
    print("Read as in kana:", *("/".join(one) for one, _ in sudachi.kana.changes.most_common(200)))
    listed = list(without_conflicts(compounds.records(aligner), taught + corrected))
    voicing = [record for record in listed if shows_voicing(record, aligner)]
    output.mkdir(parents=True, exist_ok=True)
    srsly.write_jsonl(output / "sudachi.jsonl", taught + voicing)
    srsly.write_jsonl(output / "treebank.jsonl", from_treebank(treebank))
    srsly.write_jsonl(output / "kyoto.jsonl", corrected)
    srsly.write_jsonl(output / "compounds.jsonl", listed)


if __name__ == "__main__":
    gc.disable()  # it would spend minutes on the records, none of which is garbage
    typer.run(main)
