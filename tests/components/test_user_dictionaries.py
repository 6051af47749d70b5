"""Split rules, case, Thai syllables, and what a dictionary file says of its words."""

import pickle
import warnings

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

import spacy_lattice
from spacy_lattice import Analyzer, InputError


def words(doc):
    return [token.text for token in doc]


@pytest.fixture
def with_file(tmp_path):
    def load(model, content, **options):
        nlp, path = spacy_lattice.load(model), tmp_path / "words.txt"
        path.write_text(content, encoding="utf-8")
        nlp.tokenizer.add_dictionary(path, **options)
        return nlp

    return load


def test_frequency_zero_forbids_a_word_for_good(with_file, zh, tmp_path):
    text = "他们在哈尔滨工作。"
    assert "哈尔滨" in words(zh(text))
    nlp = with_file("zh", "哈尔滨 0\n今天天气 0\n")
    nlp.to_disk(tmp_path / "model")
    for copy in (nlp, spacy.load(tmp_path / "model"), pickle.loads(pickle.dumps(nlp))):
        assert "哈尔滨" not in [edge.text for edge in copy(text)._.lattice.edges]
        assert words(copy(text))[:4] == ["他们", "在", "哈尔", "滨"]
        assert words(copy("今天天气很好"))[:2] == ["今天", "天气"]
    nlp.tokenizer.remove_words(["哈尔滨"])
    assert "哈尔滨" in words(nlp(text))


def test_parts_are_cut_where_they_say(demo):
    demo.tokenizer.add_words({"北京": ["北", "京"], "iPhone手机": ["i", "Phone手", "机"]})
    assert words(demo("他在北京买iPhone手机")) == [
        "他",
        "在",
        "北",
        "京",
        "买",
        "i",
        "Phone手",
        "机",
    ]
    assert Analyzer(demo)("他在北京", spans=[(2, 4)]).words[-1] == "北京"
    with pytest.raises(InputError, match="do not spell"):
        demo.tokenizer.add_words({"上海": ["上", "河"]})


@given(
    st.sets(st.text("北京工作", min_size=2, max_size=3), max_size=6),
    st.text("北京工作", max_size=30),
)
def test_no_path_has_a_forbidden_word(zh, banned, text):
    zh.tokenizer.add_words({word: [] for word in banned})
    try:
        assert not banned & {edge.text for edge in Analyzer(zh)(text).lattice.edges}
    finally:
        zh.tokenizer.remove_words(banned)


def test_kuromojis_parts_have_their_own_readings_only_there(with_file):
    nlp = with_file("ja", "日本語,日 本語,ヒノ モトゴ,名詞\n")
    readings = {token.idx: token.morph.get("Reading") for token in nlp("日本語の日")}
    assert (readings[0], readings[1], readings[4]) == (["ヒノ"], ["モトゴ"], ["ヒ"])


def test_a_lemma_and_a_reading_reach_the_token(with_file):
    nlp = with_file(
        "ja", "ググっ,,,5000,動詞,自立,*,*,五段・ラ行,連用タ接続,ググる,ググッ,ググッ\n"
    )
    for doc in (nlp("店をググった"), nlp(nlp.make_doc("店をググった"))):
        token = doc[2]
        assert (token.lemma_, token.pos_, token.morph.get("Reading")) == (
            "ググる",
            "VERB",
            ["ググッ"],
        )


@pytest.mark.parametrize(
    "model, line, text, tag",
    [
        ("zh", "工作 3 ns", "他们工作", "NNP"),
        ("zh", "工作 3 a", "他们工作", "JJ"),
        (
            "ja",
            "青空,,,1,名詞,固有名詞,地域,一般,*,*,青空,アオゾラ,アオゾラ",
            "広い青空",
            "名詞-固有名詞-地名-一般",
        ),
        (
            "ja",
            "青空,,,1,名詞,固有名詞,人名,姓,*,*,青空,アオゾラ,アオゾラ",
            "広い青空",
            "名詞-固有名詞-人名-姓",
        ),
        (
            "ja",
            "青空,1,1,1,青空,名詞,固有名詞,一般,*,*,*,アオゾラ,青空,*,*,*,*,*",
            "広い青空",
            "名詞-固有名詞-一般",
        ),
    ],
)
def test_foreign_tags_become_the_nearest(with_file, model, line, text, tag):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert with_file(model, line)(text)[-1].tag_ == tag
        assert with_file(model, line, tags=False)(text)[-1].tag_ != tag


def test_unknown_tags_give_one_warning_and_are_left_to_the_model(with_file):
    with pytest.warns(UserWarning, match="line 2: .*brand, shop.* 2 of the 3 words") as caught:
        nlp = with_file("zh", "云计算 5 n\n松果云端 brand\n青禾书屋 shop\n")
    assert len(caught) == 1
    assert (
        nlp("松果云端发布了新版本")[0].text,
        nlp("我在青禾书屋")[2].pos_ in ("NOUN", "PROPN"),
    ) == ("松果云端", True)


def test_a_count_of_zero_after_a_tab_forbids_nothing(with_file):
    assert words(with_file("zh", "北京工作\t0\n")("他在北京工作"))[-1] == "北京工作"


def test_the_report_has_the_format_and_the_number_of_distinct_words(demo, tmp_path):
    (path := tmp_path / "words.txt").write_text("松果云 5\n蓝湾\n松果云 9\n", encoding="utf-8")
    add = demo.tokenizer.preprocessor.add_dictionary
    assert add(path)._asdict() == {"format": "jieba", "words": 2}
    assert add(path, format="words") == ("words", 3)


def test_a_general_lexicon_gets_a_warning_unless_it_is_only_preferred(with_file):
    lexicon = "".join(f"{chr(0x4E00 + i)}火\n" for i in range(5000))
    with pytest.warns(UserWarning, match="general lexicon.*force=False.*--prefer-dict"):
        with_file("zh", lexicon)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        with_file("zh", lexicon, force=False)
        with_file("zh", lexicon.replace("火", "火锅店"))


def test_words_with_spaces_get_a_warning(with_file):
    with pytest.warns(UserWarning, match="'松果 蓝湾', have a space"):
        with_file("zh", "松果 蓝湾\n")


def test_sudachis_words_match_what_it_would_normalise_to_them(with_file):
    row = "(株)星見,1,1,5,(株)星見,名詞,固有名詞,一般,*,*,*,カブホシミ,星見社,*,A,*,*,*,*\n"
    nlp = with_file("ja", row)
    for name in ("㈱星見", "（株）星見"):
        token = nlp(f"{name}に行く")[0]
        assert (token.text, token.norm_) == (name, "星見社")


def test_sudachis_conjugation_columns_give_the_inflection(with_file):
    row = "ほしみっ,1,1,5,ほしみっ,動詞,一般,*,*,五段-ラ行,連用形-促音便,"
    row += "ホシミッ,星見る,*,A,*,*,*,*\n"
    token = with_file("ja", row)("ほしみった")[0]
    assert (token.norm_, token.morph.get("Inflection")) == ("星見る", ["五段-ラ行;連用形-促音便"])


def test_a_tag_of_sudachis_user_is_left_to_the_model(with_file):
    row = "星見ゆず,1,1,5,星見ゆず,植物,果樹,柑橘,香酸,国産,冬,ホシミユズ,星見ゆず,*,A,*,*,*,*\n"
    with pytest.warns(UserWarning, match="no tags like 植物"):
        token = with_file("ja", row)("星見ゆずを買う")[0]
    assert (token.text, token.tag_[:2], token.morph.get("Inflection")) == ("星見ゆず", "名詞", [])


@pytest.mark.parametrize(
    "model, content, field, values",
    [
        ("zh", "江一帆 nr\n蓝湾 ns\n松果云 nt\n云杉 nz\n", "name_type", ["Prs", "Geo", "Com", ""]),
        (
            "ja",
            "星見,,,1,名詞,固有名詞,人名,姓\n星見台,,,1,名詞,固有名詞,地域,一般\n松果,,,1,名詞,固有名詞,組織\n",
            "name_type",
            ["Prs", "Geo", "Com"],
        ),
        ("zh", "词语,拼音\n行长,hang2 zhang3\n", "reading", ["háng zhǎng"]),
        (
            "ja",
            "ぐぐっ,1,1,5,ぐぐっ,動詞,一般,*,*,五段-ラ行,連用形-促音便,ググッ,ググる,*,A,*,*,*,*\n",
            "inflection",
            ["五段-ラ行;連用形-促音便"],
        ),
    ],
)
def test_what_a_file_says_of_a_word_is_saved_with_it(with_file, model, content, field, values):
    tokenizer = with_file(model, content).tokenizer
    tokenizer.from_bytes(tokenizer.to_bytes())
    assert [getattr(word, field) for word in tokenizer.preprocessor.user.words] == values


def test_case_is_ignored_only_where_asked(demo):
    demo.tokenizer.add_words({"CT检查": "NOUN", "ΟΔΟΣ街": None}, ignore_case=True)
    demo.tokenizer.add_words({"Ct检查": "VERB", "USB线": None})
    found = [
        (token.text, token.tag_) for token in demo("ct检查，ＣＴ检查，Ct检查") if len(token) == 4
    ]
    assert found == [("ct检查", "NOUN"), ("ＣＴ检查", "NOUN"), ("Ct检查", "VERB")]
    assert "οδος街" in words(demo("在οδος街"))
    assert "usb线" not in words(demo("买usb线"))
    demo.tokenizer.remove_words(["ct检查"])
    assert "ct检查" not in words(demo("做ct检查"))


@pytest.mark.parametrize(
    "added, text, whole",
    [
        ("ขา", "เขาเจ็บขา", "เขา"),
        ("ขา", "แม่ขายของ", "ขาย"),
        ("มา", "หมาตัวนี้ดีมาก", "หมา"),
        ("มา", "หมาตัวนี้ดีมาก", "มาก"),
        ("ลา", "แมวกินปลา", "ปลา"),
        ("กา", "ข่าวการเมือง", "การ"),
        ("รี", "เขาเรียนเก่ง", "เรียน"),
    ],
)
def test_a_user_word_does_not_cut_a_thai_syllable(added, text, whole):
    analyzer = Analyzer("th")
    analyzer.add_words([added])
    assert any(whole in word for word in analyzer(text).words)


@pytest.mark.parametrize(
    "added, text", [("ขา", "เขาเจ็บขา"), ("พยาบาล", "ไปโรงพยาบาล"), ("ลิซ่า", "ของขวัญจากลิซ่า")]
)
def test_a_thai_user_word_is_cut_out_between_syllables(added, text):
    analyzer = Analyzer("th")
    analyzer.add_words([added])
    assert analyzer(text).words[-1] == added
