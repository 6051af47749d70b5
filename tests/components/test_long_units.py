import pickle

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc

import spacy_lattice
from spacy_lattice import Analyzer

TEXT = "国立国会図書館で勉強した。"


@pytest.fixture(scope="module")
def nlp(bundled):
    return bundled["ja-long"]


def rows(doc):
    return [(t.text, t.tag_, t.pos_, t.lemma_, t.norm_) for t in doc if not t.is_space]


def test_a_long_unit_has_its_tag_lemma_reading_and_parts(nlp):
    doc = nlp(TEXT)
    assert [token.text for token in doc] == ["国立国会図書館", "で", "勉強し", "た", "。"]
    assert (doc[2].pos_, doc[2].lemma_) == ("VERB", "勉強する")
    assert doc[0].morph.get("Reading") == ["コクリツコッカイトショカン"]
    assert [edge.text for edge in doc[0]._.short_units] == ["国立", "国会", "図書", "館"]
    assert 0 < doc[0]._.confidence <= 1 and len(list(nlp(TEXT * 2).sents)) == 2


@given(st.lists(st.sampled_from([*"東京大学でするたて3本 。\n", "について", "勉強"]), max_size=12))
def test_the_analyzer_agrees(nlp, pieces):
    text = "".join(pieces)
    doc, one = nlp(text), Analyzer(nlp)(text)
    assert doc.text == text
    assert rows(doc) == list(zip(one.words, one.tags, one.pos, one.lemmas, one.norms, strict=True))


def test_user_words_and_constraints_are_not_joined():
    nlp = spacy_lattice.load("ja-long")
    assert nlp(nlp.tokenizer.constrain(TEXT, boundaries=[2]))[0].text == "国立"
    assert Analyzer(nlp)(TEXT, boundaries=[2]).words[0] == "国立"
    nlp.tokenizer.add_words(["図書館"])
    assert "図書館" in [token.text for token in nlp(TEXT)]


def test_it_shares_the_files_of_ja_and_a_saved_copy_stands_alone(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    bundled = spacy_lattice.model_path("ja-long") / "tokenizer"
    assert bundled.stat().st_size < 100 < (tmp_path / "tokenizer").stat().st_size
    assert rows(spacy.load(tmp_path)(TEXT)) == rows(nlp(TEXT))
    assert Analyzer(tmp_path)(TEXT).words[0] == "国立国会図書館"
    assert rows(pickle.loads(pickle.dumps(nlp))(TEXT)) == rows(nlp(TEXT))


@pytest.mark.parametrize("text", ["\u200b", "\ufeff", "\ufe0f", "\xad", " ", "\n"])
def test_a_text_without_words_is_as_in_ja(nlp, ja, text):
    for doc in (nlp(text), nlp(nlp.make_doc(text))):
        assert [(t.text, t.tag_) for t in doc] == [(t.text, t.tag_) for t in ja(text)]


def test_a_second_run_changes_nothing(nlp):
    def fields(tokens):
        return rows(tokens), [str(token.morph) for token in tokens]

    doc = nlp("昨日、図書館で勉強している。")
    expected, part = fields(doc), doc[2:].as_doc(copy_user_data=True)
    assert fields(nlp(part)) == fields(doc[2:])
    assert fields(nlp(doc)) == expected


def test_given_tokens_are_kept_and_tagged(nlp):
    words = ["国立", "国会", "図書館", "で", "勉強", "する"]
    doc = nlp(Doc(nlp.vocab, words, [False] * len(words)))
    assert [token.text for token in doc if token.tag_] == words == Analyzer(nlp)(doc).words


@pytest.mark.parametrize("before", ["lattice_tagger", "lattice_reranker", "lattice_joiner"])
def test_a_rulers_tags_are_kept(before):
    nlp = spacy_lattice.load("ja-long")
    tag = "名詞-固有名詞-一般"
    nlp.add_pipe("attribute_ruler", before=before).add([[{"ORTH": "国会"}]], {"TAG": tag})
    doc = nlp(TEXT)
    assert [token.text for token in doc][:3] == ["国立", "国会", "図書館"] and doc[1].tag_ == tag
    assert Analyzer("ja-long")(doc).words == [token.text for token in doc]
