import pytest

from spacy_lattice import Analyzer
from spacy_lattice.annotate.forms.trainer import train_lemmatizer
from spacy_lattice.lang.ja.pronunciations import lemma_reading, regular_pronunciation
from spacy_lattice.lattice.words import TaggedWords
from spacy_lattice.lexicons.entry import Entry


@pytest.mark.parametrize(
    "row",
    [
        "は 助詞 ハ ワ",
        "は 名詞 ハ ハ",
        "先生 名詞 センセイ センセー",
        "憂鬱 名詞 ユウウツ ユーウツ",
        "続く 動詞 ツヅク ツズク",
        "思う 動詞 オモウ オモウ",
        "行こう 動詞 イコウ イコー",
        "招い 動詞 マネイ マネイ",
        "スペイン 名詞 スペイン スペイン",
        "ヴィザ 名詞 ヴィザ ビザ",
    ],
)
def test_the_rules(row):
    *given, expected = row.split()
    assert regular_pronunciation(*given) == expected


@pytest.mark.parametrize(
    "row",
    [
        "食べ 食べる タベ タベル",
        "高かっ 高い タカカッ タカイ",
        "来 来る コ クル",
        "し する シ スル",
    ],
)
def test_the_reading_of_a_lemma(row):
    *given, expected = row.split()
    assert lemma_reading(*given) == expected


def test_a_dictionarys_exceptions_are_stored():
    entries = [
        Entry("子牛", "名詞-一般", reading="コウシ", pronunciation="コウシ"),
        Entry("講師", "名詞-一般", reading="コウシ", pronunciation="コーシ"),
    ]
    lemmatizer = train_lemmatizer(entries, [], {})
    path = TaggedWords.of(["子牛", "講師", "qq"], ["名詞-一般"] * 3)
    assert lemmatizer.pronounce(path, lemmatizer.forms(path)) == ["コウシ", "コーシ", ""]


@pytest.mark.parametrize("model", ["ja", "ja-long"])
def test_an_analysis_has_one_for_each_word(bundled, model):
    analysis = Analyzer(bundled[model])("私は東京大学へ行く")
    assert len(analysis.pronunciations) == len(analysis.words)
    assert "".join(analysis.pronunciations) == "ワタシワトーキョーダイガクエイク"
