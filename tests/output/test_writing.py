import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_lattice.analysis.result import Analysis
from spacy_lattice.annotate.annotators import Annotator, Annotators
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.lattice.words import TaggedWords
from spacy_lattice.output.formats import FORMATS
from spacy_lattice.output.writer import Options

GIVEN = Annotators([Annotator("path"), Annotator("confidences")])
WRITERS = {
    name: lambda analysis, name=name: FORMATS[name].writer(Options()).write(analysis, 1).decode()
    for name in ("slash", "words", "conllu", "jsonl", "mecab")
}


def record(words, tags, pos=None, gaps=None):
    gaps = gaps or [""] * (len(words) + 1)
    text, offsets = gaps[0], []
    for word, gap in zip(words, gaps[1:], strict=True):
        offsets.append((len(text), len(text) + len(word)))
        text += word + gap
    labels = zip(offsets, tags, pos or [""] * len(words), strict=True)
    path = TaggedWords(text, [(*span, tag, upos) for span, tag, upos in labels])
    return Analysis(GIVEN, text, path, [0.987654] * len(words))


ORDINARY = record(["1/2", "I/O口", "，"], ["m", "NN", ","], ["NUM", "NOUN", ""], ["", " ", "", ""])


@pytest.mark.parametrize(
    ("format", "expected", "blank"),
    [
        ("slash", "1/2/m I/O口/NN ，/,\n", "\n"),
        ("words", "1/2 I/O口 ，\n", "\n"),
        ("mecab", '1/2\tm,NUM\nI/O口\tNN,NOUN\n，\t",",\nEOS\n', "EOS\n"),
        (
            "conllu",
            "# sent_id = 1\n# text = 1/2 I/O口，\n"
            "1\t1/2\t_\tNUM\tm\t_\t_\t_\t_\t_\n"
            "2\tI/O口\t_\tNOUN\tNN\t_\t_\t_\t_\tSpaceAfter=No\n"
            "3\t，\t_\t_\t,\t_\t_\t_\t_\tSpaceAfter=No\n\n",
            "",
        ),
    ],
)
def test_output(format, expected, blank):
    assert WRITERS[format](ORDINARY) == expected
    assert WRITERS[format](record([], [])) == blank


def test_jsonl():
    assert json.loads(WRITERS["jsonl"](ORDINARY)) == {
        "text": "1/2 I/O口，",
        "words": ["1/2", "I/O口", "，"],
        "tags": ["m", "NN", ","],
        "pos": ["NUM", "NOUN", ""],
        "offsets": [[0, 3], [4, 8], [8, 9]],
        "confidence": [0.9877] * 3,
    }


@pytest.mark.parametrize(
    ("words", "tags", "expected"),
    [
        (["Blue Bay", "\\u0041"], ["n", "x"], r"Blue\u0020Bay/n \u005Cu0041/x"),
        (["C:\\new", "[", "]", "/"], ["x", "(", ")", "/"], r"C:\new/x [/( ]/) ///"),
        (["猫", "1/2"], ["", ""], r"猫 1\u002F2"),
        (["猫", "跑"], ["n", ""], "猫/n 跑/_"),
    ],
)
def test_slash_escapes_touch_only_words_and_tags(words, tags, expected):
    assert WRITERS["slash"](record(words, tags)) == expected + "\n"


PIECES = [
    *' \t\r\n\0\x1a\x85\u2028\u3000\ufeff\u200b/\\_#*[]{",|-猫n1',
    *("EOS", "\\u0041", "\\uD800", "]nt", "20240102-01-003-004", "text", "=", '{"a":', "😀"),
]
AWKWARD = st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map("".join)
WORDS = (AWKWARD | st.text(min_size=1, max_size=3)).filter(str.strip)
GAPS = st.text(" \t\u3000\u200b\u2028\ufeff", max_size=2)


@st.composite
def corpora(draw):
    tag = st.sampled_from(["n", "/", ",", "_"]) | AWKWARD if draw(st.booleans()) else st.just("")
    token = st.tuples(WORDS, tag, st.sampled_from(["", "NOUN"]), GAPS)
    records = [record([], [], gaps=[draw(GAPS)])]
    for tokens in draw(st.lists(st.lists(token, min_size=1, max_size=4), min_size=1, max_size=3)):
        words, tags, pos, gaps = map(list, zip(*tokens, strict=True))
        records.append(record(words, tags, pos, [draw(GAPS), *gaps]))
    return draw(st.permutations(records))


@settings(derandomize=True, deadline=None, max_examples=200)
@given(records=corpora())
def test_round_trip(tmp_path_factory, records):
    path = tmp_path_factory.getbasetemp() / "round-trip"
    expected = [item for item in records if item.words]
    for format, write in WRITERS.items():
        path.write_bytes("".join(map(write, records)).encode())
        sentences = list(read_corpus(path, format=format))
        for sentence, item in zip(sentences, expected, strict=True):
            assert sentence.forms == item.words
            assert format == "words" or [word.tag for word in sentence.words] == item.tags
            if format in ("conllu", "jsonl", "mecab"):
                assert [word.pos for word in sentence.words] == item.pos
            if format in ("conllu", "jsonl"):
                assert sentence.text == item.text
        # Bare words may look like anything, and digits after a slash are taken for a fraction.
        tags = [tag for item in expected for tag in item.tags]
        clearly_tagged = all(tag and not tag.isdigit() for tag in tags)
        if format != "words" and (format != "slash" or clearly_tagged):
            assert list(read_corpus(path)) == sentences
