"""No run of digits, letters and marks upsets a pipeline, with every field asked for.

Nothing is timed: work that doubles with each character would never end on runs of this length.
"""

import json

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

from spacy_lattice import Analyzer
from spacy_lattice.analysis.directory import bundled_names
from spacy_lattice.cli.app import app

DIGITS = [*"019１๑〇一十万何", "000", "03"]
LETTERS = [*"aZａあっアーの的々年円กอเๆ", "\u0e31", "http", "www", "って"]
MARKS = [*".,-:/@_+%#()<>。、！？「」“”…・〜 ", "://", "\u3000", "\u200b", "\u0301", "😀"]
ADDRESS = f"<{'1703412345678' * 5}.1187463920.48213.JavaMail.root@mail.example.co.jp>"

atoms = st.one_of(*map(st.sampled_from, (DIGITS, LETTERS, MARKS)))
units = st.lists(atoms, min_size=1, max_size=3).map("".join)
runs = st.builds(str.__mul__, units, st.sampled_from([1, 2, 60, 200]))
texts = st.lists(runs, min_size=1, max_size=5).map("".join)


def visible(text):
    return "".join(text.replace("\u200b", "").split())


@pytest.fixture(scope="module", params=bundled_names())
def name(request):
    return request.param


@pytest.fixture(scope="module")
def analyzer(bundled, name):
    return Analyzer(bundled[name])


@settings(max_examples=100)
@given(text=texts)
@example(text=ADDRESS)
def test_every_field_covers_the_text(bundled, name, analyzer, text):
    doc, analysis = bundled[name](text), analyzer(text)
    assert doc.text == text
    assert visible("".join(analysis.words)) == visible(text)
    fields = (analysis.offsets, analysis.lemmas, analysis.readings, analysis.norms)
    tokens = {(token.idx, token.idx + len(token)): token for token in doc}
    for span, lemma, _, norm in zip(*fields, strict=True):
        assert lemma and (tokens[span].lemma_, tokens[span].norm_) == (lemma, norm)
    if doc.has_annotation("SENT_START"):
        assert "".join(sentence.text_with_ws for sentence in doc.sents) == text


@settings(max_examples=3)
@given(lines=st.lists(texts, min_size=30, max_size=30))
def test_the_commands_sentences_cover_the_text(name, lines):
    text = "\n".join([ADDRESS, *lines])
    arguments = ["tag", name, "--sentences", "--format", "jsonl", "--encoding", "utf-8"]
    result = CliRunner().invoke(app, arguments, text.encode(), catch_exceptions=False)
    records = list(map(json.loads, result.stdout_bytes.splitlines()))
    assert visible("".join(word for record in records for word in record["words"])) == visible(text)
