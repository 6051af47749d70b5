"""What users stored with format 1 must open with the same results. Never regenerate these files."""

import json
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin

from spacy_lattice import Analyzer

STORED = Path(__file__).with_name("format-1")
EXPECTED = json.loads((STORED / "expected.json").read_bytes())


def check(doc, expected):
    tokens = [[t.text, t.tag_, t.pos_, t.lemma_, str(t.morph)] for t in doc]
    assert tokens == expected["tokens"]
    assert [t._.confidence for t in doc] == pytest.approx(expected["confidence"], abs=1e-3)
    paths = doc._.lattice.nbest(3)
    assert [[path.words, path.tags] for path in paths] == expected["paths"]
    assert [path.score for path in paths] == pytest.approx(expected["scores"], abs=1e-3)
    assert len(doc._.lattice.edges) == expected["edges"]


def test_a_stored_pipeline():
    nlp, analyzer = spacy.load(STORED / "pipeline"), Analyzer(STORED / "pipeline")
    for expected in EXPECTED:
        check(nlp(expected["text"]), expected)
        assert analyzer(expected["text"]).words == expected["paths"][0][0]


def test_stored_docs_with_their_lattices():
    docs = DocBin().from_disk(STORED / "docs.spacy").get_docs(spacy.blank("xx").vocab)
    for doc, expected in zip(docs, EXPECTED, strict=True):
        check(doc, expected)
