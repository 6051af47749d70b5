"""Japanese readings and lemmas, beside Sudachi and fugashi."""

import re
import tempfile
from collections.abc import Callable, Iterator
from itertools import accumulate, pairwise
from pathlib import Path
from typing import Annotated, NamedTuple

import fugashi
import typer
from corpora import treebank_file, unpacked
from sudachipy import Dictionary, SplitMode
from timing import print_table

from spacy_lattice import Analyzer
from spacy_lattice.corpora.knp import read_readings
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.evaluation.alignment import common_spans
from spacy_lattice.files.lines import numbered_lines
from spacy_lattice.lang.ja.readings import TO_KATAKANA

KANA = re.compile("[ァ-ヺー]+")


class Word(NamedTuple):
    span: tuple[int, int]
    reading: str
    lemma: str
    norm: str


Analyse = Callable[[str], list[Word]]


def ours(model: str) -> Analyse:
    analyzer = Analyzer(model)

    def analyse(text: str) -> list[Word]:
        one = analyzer(text)
        return list(map(Word, one.offsets, one.readings, one.lemmas, one.norms))

    return analyse


def sudachi(mode: SplitMode) -> Analyse:
    tokenizer = Dictionary().tokenizer(mode)
    return lambda text: [
        Word(
            (one.begin(), one.end()),
            one.reading_form(),
            one.dictionary_form(),
            one.normalized_form(),
        )
        for one in tokenizer.tokenize(text)
        if one.surface().strip()
    ]


def mecab() -> Analyse:
    tagger = fugashi.Tagger()

    def analyse(text: str) -> list[Word]:
        words, end = [], 0
        for node in tagger(text):
            start, fields = text.index(node.surface, end), node.feature
            end, norm = start + len(node.surface), (fields.lemma or "").partition("-")[0]
            if node.surface.strip():
                lemma = fields.orthBase or node.surface
                words.append(Word((start, end), fields.kana or "", lemma, norm or node.surface))
        return words

    return analyse


def annotated(folder: Path, ids: str, prefix: int) -> Iterator[list[tuple[str, str]]]:
    for name in (folder / ids).read_text().split():
        path = folder / "knp" / name[:prefix] / f"{name}.knp"
        yield from read_readings(numbered_lines(path, "utf-8"))


def wrong_readings(analyse: Analyse, sentences: list[list[tuple[str, str]]], show: bool) -> float:
    """Per 1,000 words of the corpus that it reads in kana. Where the two cut differently, the
    readings of the shortest stretch that both cut out are compared, as one word."""
    n_wrong = n_words = 0
    for sentence in sentences:
        text = "".join(word for word, _ in sentence)
        spans = pairwise(accumulate((len(word) for word, _ in sentence), initial=0))
        gold = [(span, one[1]) for span, one in zip(spans, sentence, strict=True) if one[0].strip()]
        words = analyse(text)
        for mine, theirs in common_spans([word.span for word in words], [span for span, _ in gold]):
            right = "".join(reading for _, reading in gold[theirs]).translate(TO_KATAKANA)
            if KANA.fullmatch(right):
                found = "".join(word.reading or text[slice(*word.span)] for word in words[mine])
                is_wrong = found.translate(TO_KATAKANA) != right
                n_wrong, n_words = n_wrong + is_wrong, n_words + 1
                if show and is_wrong:
                    print(*(text[slice(*word.span)] for word in words[mine]), found, right)
    return 1000 * n_wrong / n_words


def lemma_f1(analyse: Analyse, path: Path) -> tuple[float, float]:
    """Of lemmas against UniDic's orthBase in MISC, and of norms against the LEMMA column."""
    rows = (line.split("\t") for _, line in numbered_lines(path, "utf-8") if line[:1].isdigit())
    bases = ((row[9].partition("UnidicInfo=")[2].split(",") + [""] * 4)[3] for row in rows)
    n_words = n_lemmas = n_norms = 0
    for sentence in read_corpus(path):
        gold = {
            word[:2]: (next(bases) or form, syntax.lemma)
            for word, form, syntax in zip(
                sentence.words, sentence.forms, sentence.syntax, strict=True
            )
        }
        words = analyse(sentence.text)
        n_words += len(words) + len(gold)
        n_lemmas += sum(word.lemma == gold[word.span][0] for word in words if word.span in gold)
        n_norms += sum(word.norm == gold[word.span][1] for word in words if word.span in gold)
    return 200 * n_lemmas / n_words, 200 * n_norms / n_words


def main(
    corpora: Path,
    split: Annotated[str, typer.Option(help="Of KWDLC and GSD; Wikipedia has only dev.")] = "test",
    model: str = "ja",
    errors: Annotated[bool, typer.Option(help="List our wrong readings.")] = False,
) -> None:
    with tempfile.TemporaryDirectory() as work:
        kwdlc = unpacked(corpora, "KWDLC", Path(work))
        wikipedia = unpacked(corpora, "WikipediaAnnotatedCorpus", Path(work))
        sets = [
            list(annotated(kwdlc, f"id/split_for_pas/{split}.id", 13)),
            list(annotated(wikipedia, "id/dev.id", 8)),
        ]
    systems = {
        "`ja`": ours(model),
        "Sudachi, mode A": sudachi(SplitMode.A),
        "Sudachi, mode C": sudachi(SplitMode.C),
        "fugashi with unidic-lite": mecab(),
    }
    gsd = treebank_file(corpora / "UD_Japanese-GSD", split)
    rows = [
        [name]
        + [f"{wrong_readings(analyse, one, errors and name == '`ja`'):.1f}" for one in sets]
        + [f"{score:.2f}" for score in lemma_f1(analyse, gsd)]
        for name, analyse in systems.items()
    ]
    header = [
        "",
        f"Wrong readings, KWDLC {split}",
        "Wikipedia dev",
        f"Lemma F1, GSD {split}",
        "Norm F1",
    ]
    print_table("Readings and lemmas", header, rows)


if __name__ == "__main__":
    typer.run(main)
