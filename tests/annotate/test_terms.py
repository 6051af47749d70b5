import pickle
import unicodedata
from functools import cache

import pytest

from spacy_lattice import Analyzer
from spacy_lattice.analysis.result import split_sentences

load = cache(Analyzer)


def as_one_word(name, word):
    return load(name)(word, spans=[(0, len(word))])


def search_terms(name, word):
    return {term.text for term in as_one_word(name, word).search_terms(min_prob=0)}


@pytest.mark.parametrize(
    "word", ["グスタフ", "クリスマス", "アルゴリズム", "すもも", "おいしかっ", "食べる"]
)
def test_a_kana_word_has_no_fragments(word):
    assert search_terms("ja", word) == {word}


@pytest.mark.parametrize("word", ["เดิน", "และ", "กรอบ", "แสดง", "เหลือ", "ชาติ", "โครง", "แกลง"])
def test_a_thai_syllable_has_no_fragments(word):
    assert search_terms("th", word) == {word}


def test_compounds_keep_their_parts():
    assert {"นายก", "รัฐมนตรี"} <= search_terms("th", "นายกรัฐมนตรี")
    assert {"รถ", "ไฟ"} <= search_terms("th", "รถไฟ")
    assert "取り" in search_terms("ja", "取り扱い")
    assert "รัฐมนตรี" in as_one_word("th", "นายกรัฐมนตรี").index_terms


@pytest.mark.parametrize("dot", "·•‧・．.")
def test_each_part_of_a_dotted_name_is_a_term(dot):
    parts = ["艾米丽", "J", "卡特森洛"]
    assert set(parts) <= search_terms("zh-web", dot.join(parts))
    assert {"艾米丽", "卡特森洛"} <= set(as_one_word("zh-web", dot.join(parts)).index_terms)


def test_a_decimal_point_divides_no_name():
    assert not search_terms("zh-web", "3.5万") & {"3", "5万"}


@pytest.mark.parametrize(
    "name, one, other",
    [
        ("zh-web", "他在臺灣學習，穿著藍色外套", "他在台湾学习,穿着蓝色外套"),
        ("zh", "ＩＰＨＯＮＥ１５", "iphone15"),
        ("zh", "北\u200b京", "北京"),
        ("ja", "ｶﾞｲﾄﾞを読む", "ガイドを読む"),
        ("ja", unicodedata.normalize("NFD", "ガイド"), "ガイド"),
        ("th", "เเมวกินน\u0e49\u0e4dา", "แมวกินน้ำ"),
    ],
)
def test_index_terms_are_folded(name, one, other):
    assert load(name).index_terms(one) == load(name).index_terms(other) != []


def test_japanese_index_terms_have_the_norm_and_keep_their_kanji():
    assert "食べる" in load("ja").index_terms("寿司を食べた")
    assert "コンピューター" in load("ja").index_terms("コンピュータを買う")
    assert "著者" in load("ja").index_terms("著者")


def test_index_terms_have_characters_and_pairs_but_no_punctuation():
    terms = load("zh")("图书馆开门，北京", spans=[(0, 3), (3, 5), (6, 8)]).index_terms
    assert sorted(terms) == sorted(
        [*"图书馆开门北京", "图书馆", "图书", "书馆", "馆开", "开门", "北京"]
    )
    assert as_one_word("zh", "New York").index_terms == ["new", "york"]
    assert as_one_word("zh", "Node.js").index_terms == ["node.js", "node", "js"]


def test_long_units_have_the_index_terms_of_short_ones():
    text = "国立国会図書館で本を3冊読んでいる。"
    assert load("ja-long").index_terms(text) == load("ja").index_terms(text)


@pytest.mark.parametrize("name", ["zh-web", "ja", "ja-long", "th"])
@pytest.mark.parametrize("text", ["", " \n", "\u200b", "。！", "·", "・・"])
def test_a_text_without_words_has_no_terms(name, text):
    analysis = load(name)(text)
    assert analysis.index_terms == analysis.keywords() == []


def test_copies_sentences_and_docs_have_the_same_terms(ja):
    analysis = Analyzer(ja)(text := "機械学習を学ぶ。図書館で本を読んだ。")
    for other in (pickle.loads(pickle.dumps(analysis)), Analyzer(ja)(ja(text)), load("ja")(text)):
        assert (other.index_terms, other.keywords()) == (analysis.index_terms, analysis.keywords())
    first, second = split_sentences(analysis)
    assert first.index_terms + second.index_terms == analysis.index_terms
    assert [word for word, _ in first.keywords()] == ["機械学習"]


def test_terms_go_on_across_an_ignored_line_break():
    analyzer = Analyzer("ja", config={"nlp.tokenizer.ignore_line_breaks": True})
    broken, whole = analyzer("機械\n学習の研\n究"), analyzer("機械学習の研究")
    assert (broken.index_terms, broken.keywords()) == (whole.index_terms, whole.keywords())
