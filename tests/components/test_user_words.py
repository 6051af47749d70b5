import pickle

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc

import spacy_lattice
from spacy_lattice import Analyzer, InputError


@pytest.fixture
def nlp():
    return spacy_lattice.load("zh")


def words(doc):
    return [token.text for token in doc]


def test_words_are_added_and_removed_for_one_pipeline_only(nlp, zh):
    text, other = "他在北京工作。", "今天天气很好。"
    nlp.tokenizer.add_words({"在北": "VV"})
    assert [(t.text, t.tag_, t._.confidence) for t in nlp(text)][1] == (
        "在北",
        "VV",
        pytest.approx(1),
    )
    assert "在北" not in words(zh(text))
    assert nlp(other)._.lattice == zh(other)._.lattice
    nlp.tokenizer.remove_words(["在北", "从未添加"])
    assert nlp(text)._.lattice == zh(text)._.lattice


def test_user_words_are_saved_with_the_pipeline(demo, demo_path, tmp_path):
    demo.tokenizer.add_words({"在北": "PROPN"})
    demo.to_disk(tmp_path)
    copies = [
        spacy.load(tmp_path),
        spacy.load(demo_path).from_bytes(demo.to_bytes()),
        pickle.loads(pickle.dumps(demo)),
    ]
    assert all(copy("他在北京")[1].text == "在北" for copy in copies)
    assert Analyzer(tmp_path)("他在北京").tags[1] == "PROPN"


@given(
    st.sets(st.text("甲乙丙", min_size=2, max_size=4), max_size=5), st.text("甲乙丙", max_size=300)
)
def test_of_overlapping_words_the_leftmost_and_then_the_longest_wins(zh, added, text):
    expected, at = set(), 0
    while at < len(text):
        length = max((len(word) for word in added if text.startswith(word, at)), default=0)
        expected |= {(at, at + length)} if length else set()
        at += length or 1
    zh.tokenizer.add_words(added)
    try:
        assert expected <= set(Analyzer(zh)(text).offsets)
    finally:
        zh.tokenizer.remove_words(added)


def test_a_user_word_does_not_cut_a_number_a_latin_word_or_a_cluster(nlp):
    nlp.tokenizer.add_words(["US", "3号", "👩", "Blue Bay"])
    assert {"USB", "👩🏽‍🚀"} <= set(words(nlp("USB和👩🏽‍🚀")))
    assert "3号" not in words(nlp("13号线"))
    assert words(nlp("Blue\nBay")) == ["Blue", "\n", "Bay"]


def test_a_preferred_word_is_kept_only_where_it_is_plausible(nlp, zh):
    nlp.tokenizer.add_words({"和服": "NN", "松果云科技": "NNP"}, force=False)
    assert nlp("公司提供技术和服务。")._.lattice == zh("公司提供技术和服务。")._.lattice
    assert "和服" in words(nlp("她穿着和服。"))
    text = "松果云科技发布了新版本"
    assert (
        (nlp(text)[0].text, nlp(text)[0].tag_) == ("松果云科技", "NNP") != (zh(text)[0].text, "NNP")
    )
    nlp.tokenizer.add_words(["和服"])
    assert "和服" in words(nlp("公司提供技术和服务。"))


def test_a_universal_part_of_speech_serves_as_a_tag(nlp):
    nlp.tokenizer.add_words({"北京": "VERB"})
    assert nlp("他在北京工作")[2].pos_ == "VERB"


@pytest.mark.parametrize(
    "added, error, message",
    [
        ({"好词": None, "坏词": "nz"}, InputError, r"unknown tag 'nz'.*NNP.*PROPN"),
        (["好词", " "], InputError, "blank"),
        (["好词", "两\n行"], InputError, "line break"),
        (["好词", "长" * 256], InputError, "limit is 255"),
        (["好词", "\ud800"], InputError, "surrogate"),
        (["好词", 3], TypeError, "must be a str"),
        ("好词", TypeError, "not one string"),
    ],
)
def test_a_bad_word_is_refused_and_nothing_is_added(zh, added, error, message):
    with pytest.raises(error, match=message):
        zh.tokenizer.add_words(added)
    assert not zh.tokenizer.preprocessor.user.words


def test_a_dictionary_error_names_the_line(nlp, tmp_path):
    path = tmp_path / "words.txt"
    path.write_text(f"在北 3 VV\n{'长' * 256} 5 nz\n", encoding="utf-8")
    with pytest.raises(InputError, match=r"words.txt, line 2: .*the limit is 255"):
        nlp.tokenizer.add_dictionary(path)
    assert "在北" not in words(nlp("他在北京"))


def test_constraints_are_kept_through_every_stage(zh):
    text = "他在北京工作 USB\n很忙"
    spans, boundaries = [(1, 3, "VV"), (9, 12)], [5, 8]
    doc = zh(zh.tokenizer.constrain(text, spans, boundaries))
    assert (doc[1].text, doc[1].tag_) == ("在北", "VV")
    assert {"U", "S", "B\n很"} <= set(words(doc))
    for path in doc._.lattice.nbest(50):
        assert {1, 3, 5, 8, 9, 12} <= {edge.end for edge in path.edges}
    assert Analyzer(zh)(text, spans=spans, boundaries=boundaries).lattice == doc._.lattice


@pytest.mark.parametrize(
    "spans, boundaries, message",
    [
        ([(0, 9)], [], "offset 9 is not in"),
        ([(0, 2), (1, 2)], [], "overlap"),
        ([(0, 2)], [1], "inside a span"),
        ([(0, 3)], [], "whitespace"),
        ([], [4], "grapheme cluster"),
        ([(0, 2, "??")], [], "unknown tag"),
    ],
)
def test_impossible_constraints_are_refused(zh, spans, boundaries, message):
    with pytest.raises(InputError, match=message):
        zh.tokenizer.constrain("你好 e\u0301", spans, boundaries)


@given(st.lists(st.text("北京a1 \n\u0301\u200b👩", min_size=1, max_size=3), max_size=6), st.data())
def test_a_doc_of_the_users_words_keeps_its_tokens(zh, forms, data):
    spaces = [data.draw(st.booleans()) for _ in forms]
    doc = zh(Doc(zh.vocab, words=forms, spaces=spaces))
    assert words(doc) == forms
    assert [token.tag_ == "_SP" for token in doc] == [not f.strip(" \n\u200b") for f in forms]


def test_a_doc_of_the_users_words_is_tagged_and_keeps_the_tags_it_has(zh):
    forms = ["他", "在", "北京", "工作"]
    doc = zh(Doc(zh.vocab, words=forms, spaces=[False] * 4))
    assert [token.pos_ for token in doc][::2] == ["PRON", "PROPN"]
    assert zh(Doc(zh.vocab, words=forms, tags=["", "", "VV", ""]))[2].tag_ == "VV"
