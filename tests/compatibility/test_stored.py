"""What an earlier release stored must open with the same results. Never regenerate these files."""

import json
from importlib.metadata import distribution
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin

from spacy_lattice import Analyzer

STORED = Path(__file__).with_name("format-1")
EXPECTED = json.loads((STORED / "expected.json").read_bytes())
# Each stored pipeline, and what it gave when it was stored.
PIPELINES = {
    STORED / "pipeline": STORED / "expected.json",
    **{path.with_suffix(""): path for path in sorted(STORED.parent.glob("format-*/*/*[0-9].json"))},
}

spacy.registry.misc("tests.stored.v1", func=lambda: lambda edge, _: [f"{edge.text[-1]} {edge.tag}"])


def check(doc, expected):
    tokens = [[t.text, t.tag_, t.pos_, t.lemma_, str(t.morph)] for t in doc]
    assert tokens == expected["tokens"]
    assert [t._.confidence for t in doc] == pytest.approx(expected["confidence"], abs=1e-3)
    paths = doc._.lattice.nbest(3)
    assert [[path.words, path.tags] for path in paths] == expected["paths"]
    assert [path.score for path in paths] == pytest.approx(expected["scores"], abs=1e-3)
    assert len(doc._.lattice.edges) == expected["edges"]
    if "sentences" in expected:
        assert [sentence.text for sentence in doc.sents] == expected["sentences"]


@pytest.mark.parametrize("path", PIPELINES, ids=lambda path: path.name)
def test_a_stored_pipeline(path):
    if "transformer" in path.name:
        pytest.importorskip("transformers")
    nlp, analyzer = spacy.load(path), Analyzer(path)
    for expected in json.loads(PIPELINES[path].read_bytes()):
        check(nlp(expected["text"]), expected)
        assert analyzer(expected["text"]).words == [
            t[0] for t in expected["tokens"] if t[1] != "_SP"
        ]


def test_every_architecture_has_a_stored_pipeline():
    configs = "".join((path / "config.cfg").read_text(encoding="utf-8") for path in PIPELINES)
    points = distribution("spacy-lattice").entry_points.select(group="spacy_architectures")
    assert [point.name for point in points if point.name not in configs] == []


def test_every_component_has_a_stored_pipeline():
    configs = "".join((path / "config.cfg").read_text(encoding="utf-8") for path in PIPELINES)
    points = distribution("spacy-lattice").entry_points.select(group="spacy_factories")
    assert [point.name for point in points if f'factory = "{point.name}"' not in configs] == []


def test_stored_docs_with_their_lattices():
    docs = DocBin().from_disk(STORED / "docs.spacy").get_docs(spacy.blank("xx").vocab)
    for doc, expected in zip(docs, EXPECTED, strict=True):
        check(doc, expected)
