"""With its gaps ignored, a text is analysed as it is without them."""

import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc

import spacy_lattice
from spacy_lattice import Analyzer

BOTH = {"nlp.tokenizer.ignore_line_breaks": True, "nlp.tokenizer.ignore_spaces": True}
TEXTS = {
    "zh-web": "他说，图书馆明天不开门。我们走吧！",
    "ja-long": "国立国会図書館で三冊読んでいる。星見台へ行こう。",
    "th": "ฉันชอบกินน้ำมาก",
}


@pytest.fixture(scope="module", params=TEXTS)
def case(request):
    nlp = spacy_lattice.load(request.param, config=BOTH)
    nlp.tokenizer.add_words(["星見台", "不开门"])
    return nlp, Analyzer(nlp), TEXTS[request.param]


def closed(analysis):
    def texts(spans):
        return ["".join(analysis.text[start:end].split()) for start, end in spans]

    columns = analysis.tags, analysis.lemmas, analysis.readings, analysis.confidences
    terms = analysis.search_terms()
    assert texts(term[1:] for term in terms) == [term.text for term in terms]
    others = [term.text for term in terms], analysis.index_terms, analysis.keywords()
    return texts(analysis.offsets), texts(analysis.sentences), columns, others


@given(st.dictionaries(st.integers(1, 14), st.sampled_from([" ", "\n", "\r\n", " \n"]), max_size=5))
def test_every_way_gives_the_analysis_of_the_closed_text(case, gaps):
    nlp, analyzer, plain = case
    text = "".join(gaps.get(i, "") + character for i, character in enumerate(plain))
    analysis, doc = analyzer(text), nlp(text)
    assert doc.text == doc._.lattice.text == analysis.text == text
    assert closed(analysis) == closed(analyzer(plain)) == closed(analyzer(doc))
    assert closed(pickle.loads(pickle.dumps(analysis))) == closed(analysis)
    assert nlp.tokenizer.search_terms(doc) == analysis.search_terms()
    words = [(token.text, token.lemma_) for token in doc if not token.is_space]
    assert words == list(zip(analysis.words, analysis.lemmas, strict=True))
    assert nlp(nlp.make_doc(text)).to_json() == doc.to_json()


@pytest.mark.parametrize(
    "setting, text, words, n_sentences",
    [
        (None, "图书\n馆", ["图书", "馆"], 2),
        ("ignore_line_breaks", "图书\n馆", ["图书\n馆"], 1),
        ("ignore_line_breaks", "图书\n\n馆", ["图书", "馆"], 2),
        ("ignore_line_breaks", "图书 馆", ["图书", "馆"], 1),
        ("ignore_line_breaks", "在\nBlue Bay\nHotel", ["在", "Blue", "Bay", "Hotel"], 2),
        ("ignore_spaces", "图书 馆", ["图书 馆"], 1),
        ("ignore_spaces", "图书  馆", ["图书", "馆"], 1),
        ("ignore_spaces", "图书\n馆", ["图书", "馆"], 2),
    ],
)
def test_which_gaps_are_ignored(setting, text, words, n_sentences):
    analyzer = Analyzer("zh-web", config={f"nlp.tokenizer.{setting}": True} if setting else None)
    assert (analyzer(text).words, len(analyzer(text).sentences)) == (words, n_sentences)


def test_constraints_and_given_tokens_are_kept(case):
    nlp, analyzer, _ = case
    assert analyzer("图书 馆 员", spans=[(1, 4)], boundaries=[4]).words == ["图", "书 馆", "员"]
    doc = nlp(Doc(nlp.vocab, ["图书", "\n", "馆", "员"], [False, False, True, False]))
    assert [token.text for token in doc if token.tag_] == ["图书", "\n", "馆", "员"]
