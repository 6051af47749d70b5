"""A floor for each bundled pipeline, on sentences that a model wrote and labelled with UPOS."""

from dataclasses import replace
from pathlib import Path

import pytest

from spacy_lattice.analysis.directory import bundled_names
from spacy_lattice.analysis.pipeline import CompiledPipeline
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.evaluation.corpus import score_corpus

# F1 for words, and for words with their UPOS: a word or two under what each pipeline scores.
FLOORS = {
    "zh": (0.98, 0.92),
    "zh-web": (0.95, 0.93),
    "ja": (0.98, 0.96),
    "ja-long": (0.97, 0.97),
    "th": (0.92, 0.87),
}


@pytest.mark.parametrize("name", bundled_names())
def test_it_is_accurate_on_plain_sentences(name):
    gold = [
        replace(one, words=tuple(word._replace(tag="", pos=word.tag) for word in one.words))
        for one in read_corpus(Path(__file__).with_name(f"{name}.slash"))
    ]
    scores = score_corpus(CompiledPipeline.load(name), gold).to_dict()
    assert scores["seg_f"] >= FLOORS[name][0]
    assert scores["upos_f"] >= FLOORS[name][1]
