import pickle

import pytest
import spacy

from spacy_lattice import Analyzer

TEXT = "他 在 北京 工作。 我 在 上海 工作 他 在 北京 学习"
SENTENCES = ["他 在 北京 工作。", "我 在 上海 工作", "他 在 北京 学习"]


@pytest.fixture
def nlp(demo, tmp_path):
    """Its senter has learnt that a pronoun begins a sentence, and no other word after a space."""
    corpus = tmp_path / "sentences.jsonl"
    rows = [f"{who} 在 {place} 工作" for who in "他我" for place in ("北京", "上海")] * 20
    lines = [f'{{"text": "{row}", "words": {row.split()}}}\n'.replace("'", '"') for row in rows]
    corpus.write_text("".join(lines), encoding="utf-8")
    demo.remove_pipe("lattice_sentencizer")
    demo.add_pipe("lattice_senter").initialize(list, corpora=[str(corpus)])
    return demo


def test_it_picks_the_spaces_that_end_a_sentence(nlp, tmp_path):
    nlp.to_disk(tmp_path / "model")
    for one in (nlp, spacy.load(tmp_path / "model"), pickle.loads(pickle.dumps(nlp))):
        assert [sentence.text for sentence in one(TEXT).sents] == SENTENCES
    for model in (nlp, tmp_path / "model"):
        assert [TEXT[start:end] for start, end in Analyzer(model)(TEXT).sentences] == SENTENCES


def test_by_itself_it_gives_the_same(nlp):
    doc = nlp.get_pipe("lattice_senter")(nlp(TEXT, disable=["lattice_senter"]))
    assert [sentence.text for sentence in doc.sents] == SENTENCES


def test_a_space_inside_a_user_word_ends_no_sentence(nlp):
    nlp.tokenizer.add_words(["工作 他"])
    assert any("工作 他" in one.text for one in nlp("我 在 上海 工作 他 在 北京").sents)


@pytest.mark.parametrize("text, count", [("", 0), (" ", 1), (" 他 ", 1), ("北京\n上海", 2)])
def test_short_texts_and_line_breaks(nlp, text, count):
    assert len(list(nlp(text).sents)) == count


def test_it_must_be_trained(demo):
    senter = demo.add_pipe("lattice_senter")
    with pytest.raises(ValueError, match="not trained"):
        demo("他 来")
    with pytest.raises(ValueError, match="two sentences or more"):
        senter.initialize(list)
