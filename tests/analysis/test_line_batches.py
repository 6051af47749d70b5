"""Lines that are analysed together must come out exactly as they do alone."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_lattice import Analyzer

# The ends of some would join the starts of others, were a line to see its neighbours.
PIECES = [
    *["他说的确", "实在理", "研究生", "命", "北京大", "学生", "雨が降っ", "たので", "ฉันชอบกิ"],
    *["http://a.", "cn/b", "3.", "14", "Blue", "哈哈", "😀", "。", " ", "\n", "\u200b", "\u0301"],
]
TEXTS = st.lists(st.lists(st.sampled_from(PIECES), max_size=5).map("".join), max_size=8)


@pytest.fixture(scope="module", params=["zh", "ja", "th", "words", "tags", "forced", "preferred"])
def analyzer(request):
    if request.param in ("zh", "ja", "th"):
        return Analyzer(request.param)
    disabled = {"words": ["lattice_tagger"], "tags": ["lattice_reranker"]}.get(request.param, [])
    analyzer = Analyzer("zh", config={"nlp.disabled": disabled})
    if not disabled:
        analyzer.add_words({"研究生命": "NNP", "的确实": None}, force=request.param == "forced")
    return analyzer


@settings(max_examples=30)
@given(TEXTS)
def test_a_batch_has_the_lattices_of_its_texts(analyzer, texts):
    assert [one.lattice for one in analyzer.batch(texts)] == [analyzer(t).lattice for t in texts]


@settings(max_examples=30)
@given(TEXTS)
def test_a_text_has_the_edges_of_its_lines(analyzer, texts):
    def describe(text):
        return [(edge.text, edge.tag, edge.score) for edge in analyzer(text).lattice.edges]

    text = "\n".join(texts)
    assert describe(text) == [edge for line in text.split("\n") for edge in describe(line)]


def test_texts_may_reach_over_the_end_of_a_sheet(analyzer):
    line = "他说的确实在理，研究生命科学。"
    texts = [line, "", f"{line}\n" * 3000, " ", line * 3000, line, ""]
    assert [one.lattice for one in analyzer.batch(texts)] == [analyzer(t).lattice for t in texts]
    assert analyzer(texts[2]).words == analyzer(line).words * 3000


@pytest.mark.parametrize("name", ["zh", "ja", "th"])
@pytest.mark.parametrize("pattern", ["+", "あ", "1,", "a.", "C++"])
def test_a_repeated_pattern_keeps_its_lattice_small(name, pattern):
    analyzer, text = Analyzer(name), pattern * 2000
    alone = analyzer(text)
    assert "".join(alone.words) == text
    assert len(alone.lattice.edges) < len(alone.words) + 100
    assert analyzer.batch(["你好", text, "再见"])[1].lattice == alone.lattice
