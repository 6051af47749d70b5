"""Lists the katakana words that are newer than our UniDic, as a dictionary in its columns.

They are the short units of Sudachi's dictionary, and the words of a text that even that lacks.
"""

import csv
import re
from collections import Counter
from pathlib import Path

import fugashi
import typer
from sudachipy import Dictionary, SplitMode

from spacy_lattice.files.text import read_lines

KATAKANA = re.compile("[ァ-ヺ][ァ-ヺー]{2,}")
NOUN = ("名詞", "普通名詞", "一般", "*")
COST = 5000  # that of a middling word
MIN_COUNT = 4
MIN_PART = 3  # letters in each word of a compound


def main(raw: Path, output: Path) -> None:
    sudachi, mecab = Dictionary(), fugashi.Tagger()
    words = {
        (one.surface(), one.part_of_speech()[:4]): one.normalized_form()
        for one in sudachi.entries()
        if KATAKANA.fullmatch(one.surface())
        and one.part_of_speech()[0] in ("名詞", "形状詞")
        and len(one.split(SplitMode.A)) < 2
    }
    runs = Counter(run for line in read_lines(raw) for run in KATAKANA.findall(line))
    tokenizer = sudachi.tokenizer(SplitMode.A)
    for run in (run for run, count in runs.items() if count >= MIN_COUNT):
        first = tokenizer.tokenize(run)[0]
        if first.is_oov() and first.surface() == run:
            words[run, NOUN] = run
    with output.open("w", encoding="utf-8", newline="") as file:
        for (word, tag), norm in sorted(words.items()):
            nodes = mecab(word)
            # The treebank cuts a compound of common nouns, such as プロパンガス.
            is_compound = all(
                one.feature.pos2 == "普通名詞" and len(one.surface) >= MIN_PART for one in nodes
            )
            if any(one.is_unk for one in nodes) or (len(nodes) > 1 and not is_compound):
                forms = [word, norm, word, word, word, "*", "*"]
                csv.writer(file).writerow([word, 0, 0, COST, *tag, "*", "*", *forms])


if __name__ == "__main__":
    typer.run(main)
