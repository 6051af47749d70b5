"""The short cut must give what the stages give one by one, and step aside where it could not."""

import pickle
from itertools import count, islice

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.lang.zh import Chinese
from spacy.language import Language
from spacy.tokens import Doc

import spacy_lattice
from spacy_lattice.components.tagger import LatticeTagger

ZH = ["", " 两行\n文字  x ", "研究生命的起源。", "他来了。乒乓球拍卖完了。", "结婚的和尚未结婚的"]
JA = ["昨日は雨が降った。", " 東京都に 住む\n", "引越しについてＡＢＣで勉強した。すごーーーい"]
TEXTS = {"zh": ZH, "zh-web": ZH, "ja": JA, "ja-long": JA, "th": ["ฉันชอบกินข้าว ผัดมากกกก"]}


def contents(doc):
    return doc.to_json(), [token.norm_ for token in doc], doc._.lattice


def by_stage(nlp, text, **options):
    return nlp(nlp.make_doc(text), **options)


@pytest.fixture
def tagger_calls(monkeypatch):
    calls, call = [], LatticeTagger.__call__
    monkeypatch.setattr(
        LatticeTagger, "__call__", lambda self, doc: calls.append(doc.text) or call(self, doc)
    )
    return calls


@pytest.mark.parametrize("without", [None, "tagger", "reranker", "lemmatizer"])
@pytest.mark.parametrize("name", TEXTS)
def test_it_gives_the_docs_of_the_stages(bundled, name, without):
    nlp, texts, disable = bundled[name], TEXTS[name], [f"lattice_{without}"] if without else []
    expected = [contents(by_stage(nlp, text, disable=disable)) for text in texts]
    assert [contents(nlp(text, disable=disable)) for text in texts] == expected
    assert list(map(contents, nlp.pipe(texts, disable=disable, batch_size=2))) == expected


@pytest.fixture(scope="module")
def with_user_words():
    nlp = spacy_lattice.load("zh")
    nlp.tokenizer.add_words({"球拍 卖": "NNP", "a1": None})
    nlp.tokenizer.add_words(["和尚"], force=False)
    return nlp


@given(st.lists(st.sampled_from([*ZH, "球拍", "卖", *" \n\u200b\u0301a1.😀"])).map("".join))
def test_it_gives_the_docs_of_the_stages_for_any_text(with_user_words, text):
    assert contents(with_user_words(text)) == contents(by_stage(with_user_words, text))


@given(
    st.lists(st.sampled_from([*TEXTS["ja"], "行っ", "来", "ない", *"てたれば \nA1😀"])).map("".join)
)
def test_it_gives_the_lemmas_of_the_lemmatizer_for_any_text(ja, text):
    assert contents(ja(text)) == contents(by_stage(ja, text))


def test_only_texts_take_it_and_the_order_is_kept(zh, tagger_calls):
    def items():
        words = Doc(zh.vocab, ["北", "京"], [False, False])
        return [ZH[2], ZH[3], words, ZH[4], zh.make_doc("你好").to_bytes()]

    docs = list(zh.pipe(items()))
    assert tagger_calls == ["北京", "你好"]
    assert [doc.text for doc in docs] == [ZH[2], ZH[3], "北京", ZH[4], "你好"]
    assert [token.text for token in docs[2] if token.tag_] == ["北", "京"]
    pairs = zh.pipe(zip(items(), count()), as_tuples=True)
    assert [(contents(doc), i) for doc, i in pairs] == list(zip(map(contents, docs), count()))


def test_a_stream_is_read_a_batch_at_a_time(zh):
    numbers = count()
    assert len(list(islice(zh.pipe(map(str, numbers), batch_size=3), 3))) == 3
    assert next(numbers) == 3
    long_texts = iter(["好" * 30_000] * 3)
    assert next(zh.pipe(long_texts)).text == next(long_texts)


@Language.component("test_note_words")
def note_words(doc):
    doc.cats.update({f"{token.text}/{token.tag_}": 1.0 for token in doc})
    return doc


@pytest.mark.parametrize("before", ["lattice_tagger", "lattice_reranker"])
def test_a_component_between_the_stages_sees_their_doc(demo, before):
    skipped = demo.pipe_names[demo.pipe_names.index(before) :]
    expected = note_words(by_stage(demo, ZH[3], disable=skipped)).cats
    demo.add_pipe("test_note_words", before=before)
    assert demo(ZH[3]).cats == next(demo.pipe([ZH[3]])).cats == expected


def test_a_users_own_tokenizer_is_obeyed(demo):
    def by_character(text):
        return Doc(demo.vocab, list(text), [False] * len(text))

    assert len(demo(ZH[2])) < len(ZH[2])
    demo.make_doc = by_character
    assert len(demo(ZH[2])) == len(ZH[2])
    del demo.make_doc
    demo.tokenizer = by_character
    assert len(next(demo.pipe([ZH[2]]))) == len(ZH[2])


def test_errors_are_those_of_the_stages(demo):
    demo.max_length = 3
    with pytest.raises(ValueError, match="E088"):
        list(demo.pipe(["好", "他在北京"]))
    with pytest.raises(spacy_lattice.InputError, match="lone surrogate"):
        demo("好\ud800")
    untrained, failed = spacy.util.load_model_from_config(demo.config), []
    untrained.set_error_handler(lambda name, *rest: failed.append(name))
    assert untrained("你好").text == "你好"
    assert failed == ["lattice_tagger", "lattice_reranker"]


def test_another_models_tokenizer_is_never_run_with_the_stages(demo, ja):
    analyzer, text = spacy_lattice.Analyzer(demo), "昨日は雨が降った。"
    demo.tokenizer.preprocessor.set_resources(ja.tokenizer.preprocessor.resources)
    with pytest.raises(ValueError, match="make a new Analyzer"):
        analyzer(text)
    demo.tokenizer.from_bytes(ja.tokenizer.to_bytes())
    with pytest.raises(spacy_lattice.InputError, match="is another model's"):
        demo(text)
    with pytest.raises(ValueError, match="not trained with its tokenizer"):
        spacy_lattice.Analyzer(demo)


def test_it_survives_pickling_and_can_be_switched_off(demo, demo_path, tagger_calls):
    copy = pickle.loads(pickle.dumps(demo))
    assert isinstance(copy, Chinese)
    expected = contents(copy(ZH[3]))
    assert tagger_calls == []
    plain = spacy.load(demo_path, config={"nlp.after_creation": None})
    assert contents(plain(ZH[3])) == expected
    assert tagger_calls == [ZH[3]]
