import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.language import Language
from spacy.tokens import Doc

import spacy_lattice


@pytest.fixture
def nlp(demo):
    return demo


def sentences(doc):
    return [sentence.text for sentence in doc.sents]


@pytest.mark.parametrize(
    "expected",
    [
        "下雨了。|你带伞了吗？！|没有",
        "他说：“我来了。你呢？”|我没回答。",
        "“我来了。”他说。|大家笑了。",
        "她那句“走吧！”让人难过。|真的。",
        "（见下文。）|第二段。",
        "「もう帰る。また明日！」と彼は言った。|外は暗い。",
        "「行く？」|「行かない」|「そうか」",
        "本当？と思った。|でも違った。",
        "看https://a.org/b?c=1和3.14。|好",
        "太好了！😀|再见",
        "标题\n|正文。\n\n|完",
        "他说“没有结束。|下一句。",
    ],
)
def test_sentences(nlp, expected):
    text = expected.replace("|", "")
    assert sentences(nlp(text)) == expected.split("|")


@given(st.text("他好。！？「」“” \n.a", max_size=20))
def test_both_ways_to_run_it_agree(zh, text):
    assert sentences(zh(text)) == sentences(zh(zh.make_doc(text)))


def test_what_an_earlier_component_set_is_kept(nlp):
    @Language.component("test_sets_starts")
    def set_starts(doc):
        doc[1].is_sent_start = True
        next(token for token in doc if token.text == "。").nbor().is_sent_start = False
        return doc

    nlp.add_pipe("test_sets_starts", before="lattice_sentencizer")
    assert sentences(nlp("他在北京。我们走！好")) == ["他", "在北京。我们走！", "好"]
    parsed = Doc(nlp.vocab, ["好", "。", "好"], heads=[0, 0, 0], deps=["ROOT", "punct", "dep"])
    assert len(sentences(nlp.get_pipe("lattice_sentencizer")(parsed))) == 1


def test_a_sentencizer_that_is_added_decides_alone(nlp):
    nlp.add_pipe("sentencizer", config={"punct_chars": ["，"]})
    assert sentences(nlp("他在北京，我们走。好")) == ["他在北京，", "我们走。好"]
    with nlp.select_pipes(disable="sentencizer"):
        assert sentences(nlp("他在北京，我们走。好")) == ["他在北京，我们走。", "好"]


def test_it_works_after_any_tokenizer(tmp_path):
    nlp = spacy.blank("zh")
    nlp.add_pipe("lattice_sentencizer")
    nlp.to_disk(tmp_path)
    assert sentences(spacy.load(tmp_path)("“好。”再见")) == ["“好。”", "再见"]


def test_it_keeps_the_short_cut_without_the_lemmatizer(ja, monkeypatch):
    monkeypatch.setattr(type(ja.get_pipe("lattice_sentencizer")), "__call__", None)
    (doc,) = ja.pipe(["行く。来た。"], disable=["lattice_lemmatizer"])
    assert [sentence.text for sentence in doc.sents] == ["行く。", "来た。"]


def test_it_does_not_step_aside_for_a_component_that_is_disabled_for_the_call():
    nlp, text = spacy_lattice.load("zh"), "他说：“好。”我们走吧！"
    nlp.add_pipe("sentencizer")
    for make in (lambda: text, lambda: nlp.make_doc(text)):
        docs = [
            nlp(make(), disable=["sentencizer"]),
            *nlp.pipe([make()], disable=["sentencizer"]),
        ]
        assert [[one.text for one in doc.sents] for doc in docs] == [[text[:7], text[7:]]] * 2
