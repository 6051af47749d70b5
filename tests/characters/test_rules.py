import json
from pathlib import Path

import pytest
import spacy

import spacy_lattice
from spacy_lattice import Analyzer
from spacy_lattice.characters.alphabet import usual_ideographs

CASES = list(map(json.loads, Path(__file__).with_name("cases.jsonl").read_bytes().splitlines()))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["kind"])
def test_faults_reported_of_other_segmenters(bundled, case):
    nlp, text, added = bundled[case["model"]], case["text"], case.get("add", {})
    nlp.tokenizer.add_words(added)
    try:
        doc = nlp(text)
    finally:
        nlp.tokenizer.remove_words(added)
    words, ends = [token.text for token in doc], {token.idx + len(token) for token in doc}
    assert doc.text == text
    assert all(word.isspace() or word in added or len(word.split()) == 1 for word in words)
    assert set(case.get("tokens", [])) <= set(words)
    assert set(case.get("cut_at", [])) <= ends
    for whole in case.get("uncut", []):
        assert any(whole in word for word in words)
    if "same_cuts_as" in case:
        assert list(map(len, words)) == list(map(len, nlp(case["same_cuts_as"])))
    assert case.get("tags", {}).items() <= {(token.text, token.tag_) for token in doc}


@pytest.mark.parametrize(
    "text, pieces",
    [
        ("看https://a.org/b?c=1&d=(2)。", "看|https://a.org/b?c=1&d=(2)|。"),
        ("(http://a.org/b).", "(|http://a.org/b|)|."),
        ("http://a.org，好", "http://a.org|，|好"),
        ("看www.a.cn!", "看|www.a.cn|!"),
        ("ｈｔｔｐ：／／ａ．ｃｎ／１看", "ｈｔｔｐ：／／ａ．ｃｎ／１|看"),
        ("ｗｗｗ．ａ−ｂ．ｊｐ看", "ｗｗｗ．ａ−ｂ．ｊｐ|看"),
        ("ａ−ｂ＠ｃ−ｄ．ｊｐ−看", "ａ−ｂ＠ｃ−ｄ．ｊｐ|−|看"),
        ("www.a.jp−看", "www.a.jp|−|看"),
        ("写a.b+c@d-e.co.jp.", "写|a.b+c@d-e.co.jp|."),
        ("a@b 说@你", "a|@|b|说|@|你"),
        ("学C++和C#，用.NET或Node.js。", "学|C++|和|C#|，|用|.NET|或|Node.js|。"),
        ("a+b和bug#1", "a|+|b|和|bug|#|1"),
        ("共๑,๒๕๐.๕和١٢٫٥", "共|๑,๒๕๐.๕|和|١٢٫٥"),
        ("http:// a", "http|:|/|/|a"),
        ("共1,234,567.8元", "共|1,234,567.8|元"),
        ("1,2,34和2003,2004", "1|,|2|,|34|和|2003|,|2004"),
        ("100，200和１，０００", "100|，|200|和|１，０００"),
        ("3. 14", "3|.|14"),
        ("naïve和Привет", "naïve|和|Привет"),
        ("说سلام了", "说|سلام|了"),
    ],
)
def test_what_the_rules_join(text, pieces):
    """An untrained tokenizer cuts wherever it may, so it shows the rules alone."""
    nlp = spacy.blank(
        "zh", config={"nlp": {"tokenizer": {"@tokenizers": "spacy_lattice.Tokenizer.v1"}}}
    )
    assert "|".join(token.text for token in nlp(text)) == pieces


@pytest.mark.parametrize("keep, words", [(True, ["18:45", "到"]), (False, ["18", ":", "45", "到"])])
def test_clock_times_are_a_setting(keep, words):
    tokenizer = {"@tokenizers": "spacy_lattice.Tokenizer.v1", "keep_times": keep}
    nlp = spacy.blank("zh", config={"nlp": {"tokenizer": tokenizer}})
    assert [token.text for token in nlp("18:45到")] == words


def pieces_of(text, **settings):
    tokenizer = {"@tokenizers": "spacy_lattice.Tokenizer.v1", **settings}
    nlp = spacy.blank("zh", config={"nlp": {"tokenizer": tokenizer}})
    return "|".join(token.text for token in nlp(text))


def test_codes_are_a_setting():
    text = "b50和H1N1或Ａ４纸v2.0b重50kg，2x4 a 1"
    assert pieces_of(text, keep_codes=True) == "b50|和|H1N1|或|Ａ４|纸|v2.0b|重|50|kg|，|2|x|4|a|1"
    assert pieces_of("H1N1") == "H|1|N|1"


@pytest.mark.parametrize(
    "text, decimal",
    [
        ("有三十六点八度", "三十六点八"),
        ("約二點五公里", "二點五"),
        ("是三点一四一六", "三点一四一六"),
        ("零点零五毫米", "零点零五"),
        ("涨一点二个百分点", "一点二"),
        *[(text, "") for text in ("三点五分", "八点零五", "三点二十", "这一点一定", "一点一点")],
        *[(text, "") for text in ("两点三个人", "早点五元", "三 点五米", "点五米")],
    ],
)
def test_decimals_in_chinese_numerals(text, decimal):
    assert [piece for piece in pieces_of(text).split("|") if piece[1:]] == [decimal] * bool(decimal)
    assert pieces_of(text, keep_numbers=False) == "|".join(text.replace(" ", ""))


@pytest.mark.parametrize(
    "name, text, usual",
    [
        ("zh-web", "⻢上去⻄安看⻛景", "马上去西安看风景"),
        ("zh", "他⻅到了⻓江", "他见到了长江"),
        ("ja", "髙橋社⻑と𠮷田さんは⻘森へ", "高橋社長と吉田さんは青森へ"),
    ],
)
def test_radicals_and_variants_are_read_as_the_usual_ideographs(bundled, name, text, usual):
    one, other = ([(len(t), t.tag_) for t in bundled[name](each)] for each in (text, usual))
    assert one == other
    assert usual_ideographs(f"{text}Ａｶ①") == f"{usual}Ａｶ①"


@pytest.mark.parametrize("name", ["zh", "zh-web"])
def test_latin_joins_han_only_in_a_listed_word(bundled, name):
    words = [token.text for token in bundled[name]("他穿T恤去唱卡拉OK，学R学得太high了")]
    assert {"T恤", "卡拉OK", "R", "high"} <= set(words)


@pytest.mark.parametrize(
    "text, usual", [("เเม่ทํากับข้าว", "แม่ทำกับข้าว"), ("สวยมากกกกเลยยย", "สวยมากเลย")]
)
def test_thai_is_analysed_in_its_usual_spelling(bundled, text, usual):
    doc, expected = bundled["th"](text), bundled["th"](usual)
    assert doc.text == text
    assert [(t.norm_, t.lemma_, t.pos_) for t in doc] == [
        (t.text, t.text, t.pos_) for t in expected
    ]


@pytest.mark.parametrize(
    "setting, text", [("addresses", "a@b.cn"), ("numbers", "1.5"), ("latin", "abc")]
)
def test_each_rule_can_be_switched_off(setting, text):
    tokenizer = {"@tokenizers": "spacy_lattice.Tokenizer.v1", f"keep_{setting}": False}
    assert len(spacy.blank("xx", config={"nlp": {"tokenizer": tokenizer}})(text)) > 1


def test_without_the_rules_a_model_still_keeps_ordinary_numbers_and_names_whole():
    off = {f"nlp.tokenizer.keep_{name}": False for name in ("numbers", "latin")}
    assert {"Google", "1998"} <= set(Analyzer("ja", config=off)("Googleは1998年に始まった").words)


@pytest.mark.parametrize("name, text", [("zh", "好吃"), ("ja", "美味しい"), ("th", "อร่อย")])
def test_emoji_are_symbols_of_their_own(bundled, name, text):
    emoji = ["🍣", "👩🏽‍🚀", "🇯🇵", "1️⃣", "🧿"]
    tokens = list(bundled[name](text + "".join(emoji) + text))
    assert [token.text for token in tokens if token.pos_ == "SYM"] == emoji


@pytest.mark.parametrize("text", ["a b", "a  b", " a ", "a\n b", "\t", "a\u3000b ", "a \n\n b\r\n"])
def test_whitespace_is_as_in_spacy(zh, text):
    def layout(nlp):
        return [(token.text, token.whitespace_) for token in nlp(text)]

    assert layout(zh) == layout(spacy.blank("en"))
    assert all((t.tag_, t.pos_) == ("_SP", "SPACE") for t in zh(text) if t.is_space)


def test_a_corpus_with_spaces_in_its_words_teaches_them(train_pipeline, tmp_path):
    subjects, verbs = ["học sinh", "giáo viên", "tôi", "bác sĩ"], ["đến", "rời khỏi", "thích"]
    places = ["Hà Nội", "nhà", "bệnh viện", "thư viện"]
    sentences = [[s, v, p] for s in subjects for v in verbs for p in places]
    unseen = sentences.pop(2)
    corpus = tmp_path / "vi.conllu"
    with corpus.open("w", encoding="utf-8") as file:
        for words in sentences:
            print("# text =", *words, file=file)
            for number, (word, pos) in enumerate(zip(words, ["NOUN", "VERB", "NOUN"], strict=True)):
                print(number + 1, word, "_", pos, *"______", sep="\t", file=file)
            print(file=file)
    paths = {"paths.train": str(corpus), "paths.dev": str(corpus)}
    nlp = spacy_lattice.load(train_pipeline({"nlp.lang": "vi", **paths}))
    assert [token.text for token in nlp(" ".join(unseen))] == unseen
    assert [token.text for token in nlp("học\tsinh")] == ["học", "\t", "sinh"]
