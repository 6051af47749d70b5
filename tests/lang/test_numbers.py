import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_lattice import Analyzer
from spacy_lattice.lang.ja.numbers import is_numeral, read_number, spoken


@pytest.mark.parametrize(
    "numerals, counter, expected",
    [
        ("0", "", "ゼロ"),
        ("1,500", "円", "センゴヒャクエン"),
        ("3 万 8000", "円", "サンマンハッセンエン"),
        ("三 百", "", "サンビャク"),
        ("６００", "人", "ロッピャクニン"),
        ("10000000", "", "イッセンマン"),
        ("3.14", "", "サンテンイチヨン"),
        ("0120", "", "ゼロイチニゼロ"),
        ("1", "本", "イッポン"),
        ("3", "本", "サンボン"),
        ("4", "本", "ヨンホン"),
        ("何", "杯", "ナンバイ"),
        ("10", "分", "ジュップン"),
        ("4", "分", "ヨンプン"),
        ("5", "分", "ゴフン"),
        ("8", "冊", "ハッサツ"),
        ("6", "回", "ロッカイ"),
        ("9", "月", "クガツ"),
        ("4", "時", "ヨジ"),
        ("2024", "年", "ニセンニジュウヨネン"),
        ("2", "人", "フタリ"),
        ("12", "人", "ジュウニニン"),
        ("20", "日", "ハツカ"),
        ("二 十", "日", "ハツカ"),
        ("14", "日", "ジュウヨッカ"),
        ("3", "日間", "ミッカカン"),
        ("三", "つ", "ミッツ"),
        ("50", "%", "ゴジュッパーセント"),
        ("2", "粒", "フタツブ"),
        ("一", "袋", "ヒトフクロ"),
        ("3", "袋", "サンフクロ"),
        ("11", "皿", "ジュウイチサラ"),
        ("6", "箱", "ロッパコ"),
    ],
)
def test_a_number_and_its_counter(numerals, counter, expected):
    readings = read_number(tuple(numerals.split()), counter, "", "")
    assert len(readings) == len(numerals.split()) + bool(counter)
    assert "".join(readings) == expected


def test_the_first_of_a_month():
    assert read_number(("1",), "日", "", "月") == ["ツイ", "タチ"]
    assert read_number(("1",), "日", "", "") == ["イチ", "ニチ"]


@given(
    st.lists(
        st.text("0159,.〇一十百万何٣๕", min_size=1, max_size=20).filter(is_numeral),
        min_size=1,
        max_size=3,
    ),
    st.sampled_from(["", "日", "本", "つ"]),
)
def test_every_numeral_is_read_in_katakana(numerals, counter):
    reading = "".join(read_number(tuple(numerals), counter, "", ""))
    assert reading and all("ァ" <= letter <= "ー" for letter in reading)


@pytest.mark.parametrize("word", ["1,500", "1.2.3", "1万2,000.5", "二〇", "１２", "9" * 100])
def test_numerals(word):
    assert is_numeral(word)
    assert not is_numeral(word + "a")


@pytest.mark.parametrize("word", ["", "1,50", ",500", "1.", ".5", "1..5", "万.5", "1,,000"])
def test_what_is_no_numeral(word):
    assert not is_numeral(word)


@pytest.fixture(scope="module")
def ja():
    return Analyzer("ja")


@pytest.mark.parametrize(
    "text, expected",
    [
        ("一〇月二〇日", "ジュウガツハツカ"),
        ("一〇〇円", "ヒャクエン"),
        ("三〇万円", "サンジュウマンエン"),
        ("一九四五年八月一五日", "センキュウヒャクヨンジュウゴネンハチガツジュウゴニチ"),
        ("二十日", "ハツカ"),
        ("4分の3", "ヨンブンノサン"),
        ("5万分の1の地図", "ゴマンブンノイチノチズ"),
        ("30分の1本勝負", "サンジュップンノイッポンショウブ"),
        ("10分の休み", "ジュップンノヤスミ"),
        ("3年1組", "サンネンイチクミ"),
        ("03-0000-1234", "ゼロサン-ゼロゼロゼロゼロ-イチニサンヨン"),
        ("（０３）１１１１－２２２２", "（ゼロサン）イチイチイチイチ－ニニニニ"),
        ("090 1111 2222 20人", "ゼロキュウゼロ イチイチイチイチ ニニニニ ニジュウニン"),
        ("+81-3-1111-2222", "+ハチイチ-サン-イチイチイチイチ-ニニニニ"),
        ("〒123-1111", "〒イチニサン-イチイチイチイチ"),
        ("100-0001", "イチゼロゼロ-ゼロゼロゼロイチ"),
        ("100-1000円", "ヒャク-センエン"),
        ("100-200-300", "ヒャク-ニヒャク-サンビャク"),
        ("2020-01-15", "ニセンニジュウ-イチ-ジュウゴ"),
        ("2000 3000 4000", "ニセン サンゼン ヨンセン"),
    ],
)
def test_numbers_in_text(ja, text, expected):
    analysis = ja(text)
    assert "".join(spoken(analysis.words, analysis.readings)) == expected.replace(" ", "")


@pytest.mark.parametrize(
    "numerals, counter, after, expected",
    [
        ("五 六", "人", "", ["ゴ", "ロク", "ニン"]),
        ("一 二", "月", "", ["ジュウニ", "", "ガツ"]),
        ("一 四", "倍", "・", ["イチ", "ヨン", "バイ"]),
        ("一 二 三", "", "", ["イチ", "ニ", "サン"]),
        ("二 〇", "", "", ["ニジュウ", ""]),
    ],
)
def test_kanji_digits_are_one_number_only_where_they_are_meant_so(
    numerals, counter, after, expected
):
    assert read_number(tuple(numerals.split()), counter, "", after) == expected


def test_a_word_that_only_begins_like_a_number_is_its_own_lemma(ja):
    address = "1703412345678118746392048213170341234567811874639.JavaMail.root@mail.example.co.jp"
    assert ja(f"<{address}>").lemmas == ["<", address, ">"]
