from functools import cache

import pytest

from spacy_lattice import Analyzer
from spacy_lattice.annotate.keywords import rank_keywords

load = cache(Analyzer)
PANDAS = "熊猫是一种动物。熊猫喜欢竹子，我们今天看了3次。"


def words(keywords):
    return [word for word, _ in keywords]


@pytest.mark.parametrize(
    "name, text, first, never",
    [
        ("zh-web", PANDAS, "熊猫", "是 一 我们 今天 了 3 次 。"),
        ("zh", PANDAS, "熊猫", "是 一 我们 了 3 次 。"),
        (
            "ja",
            "人工知能の研究が進む。今日も人工知能を使っている。",
            "人工知能",
            "の 今日 いる 知能",
        ),
        ("ja-long", "人工知能の研究が進む。人工知能を使う。", "人工知能", "の 進む 知能"),
        ("th", "เขาไปโรงพยาบาล และโรงพยาบาลอยู่ใกล้บ้าน", "โรงพยาบาล", "เขา และ โรง"),
    ],
)
def test_keywords_are_content_words_and_compounds(name, text, first, never):
    keywords = load(name)(text).keywords(None)
    assert keywords[0][0] == first
    assert not set(words(keywords)) & set(never.split())
    assert keywords == sorted(keywords, key=lambda pair: -pair[1])
    assert load(name)(text).keywords(1) == keywords[:1]


@pytest.mark.parametrize(
    "name, common, rare",
    [("zh-web", "问题", "熊猫"), ("ja", "問題", "珊瑚"), ("th", "ปัญหา", "ยีราฟ")],
)
def test_the_rarer_word_weighs_more(name, common, rare):
    vocabulary = load(name)._pipeline.vocabulary
    assert 0 < vocabulary.idf(common) + 2 < vocabulary.idf(rare) < vocabulary.idf("qzxv") < 13


def test_spellings_of_one_word_count_together():
    assert words(load("zh-web")("熊貓，熊猫").keywords()) == ["熊貓"]


def test_a_stop_list_and_an_idf_table():
    analysis = load("zh-web")(PANDAS)
    own = dict(analysis.keywords())
    assert words(analysis.keywords(stop_words=["熊猫"])) == list(own)[1:]
    assert load("zh-web")("熊貓").keywords(stop_words={"熊猫"}) == []
    changed = analysis.keywords(idf={"动物": 100})
    assert changed[0][0] == "动物"
    assert dict(changed)["熊猫"] == own["熊猫"]


def test_a_filter_takes_the_place_of_tags():
    analysis = load("zh-web")(PANDAS)
    keep = [word in ("熊猫", "我们") for word in analysis.words].__getitem__
    ranked = rank_keywords(analysis, idf={"我们": 9}, keep=keep, default_idf=3)
    assert ranked == [("我们", 3), ("熊猫", 2)]


def test_a_segmenter_has_keywords():
    segmenter = Analyzer("zh", config={"nlp.disabled": ["lattice_tagger", "lattice_reranker"]})
    assert segmenter(PANDAS).keywords()[0][0] == "熊猫"


def test_wrong_arguments_are_refused():
    analysis = load("zh-web")(PANDAS)
    with pytest.raises(ValueError, match="at least 0"):
        analysis.keywords(-1)
    with pytest.raises(TypeError, match="not one string"):
        analysis.keywords(stop_words="stop.txt")
    with pytest.raises(TypeError, match="dict from words"):
        analysis.keywords(idf="idf.txt")
