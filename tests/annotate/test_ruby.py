import html
import random
import re

import pytest
from typer.testing import CliRunner

from spacy_lattice import Analyzer, InputError
from spacy_lattice.annotate.ruby import cover, find_ruby
from spacy_lattice.cli.app import app
from spacy_lattice.lattice.words import TaggedWords


def written(pieces):
    return "".join(f"[{base}|{above}]" if above else base for base, above in pieces)


def ruby_of(words, readings):
    path = TaggedWords.of(words, [""] * len(words))
    return cover(path.text, find_ruby(path.text, path, readings))


def tag(*arguments):
    return CliRunner().invoke(app, ["tag", *map(str, arguments)], catch_exceptions=False).stdout


@pytest.mark.parametrize(
    ("words", "readings", "expected"),
    [
        ("取り扱う", "トリアツカウ", "[取|と]り[扱|あつか]う"),
        ("お茶 を", "オチャ ヲ", "お[茶|ちゃ]を"),
        ("言い訳", "イイワケ", "[言|い]い[訳|わけ]"),
        ("消しｺﾞﾑ", "ケシゴム", "[消|け]しｺﾞﾑ"),
        ("凄ーい", "スゴイ", "[凄|すご]ーい"),
        ("人々 一ヶ月", "ヒトビト イッカゲツ", "[人々|ひとびと][一ヶ月|いっかげつ]"),
        ("霞ケ関", "カスミガセキ", "[霞ケ関|かすみがせき]"),
        ("3 本 1人", "サン ボン ヒトリ", "3[本|ぼん][1人|ひとり]"),
        ("一 〇 〇 円", "ヒャク   エン", "[一〇〇|ひゃく][円|えん]"),
        ("葛\U000e0100城", "カツラギ", "[葛\U000e0100城|かつらぎ]"),
    ],
)
def test_kana_stand_over_the_kanji_alone(words, readings, expected):
    assert written(ruby_of(words.split(), readings.split(" "))) == expected


def test_a_syllable_stands_over_its_character():
    pieces = ruby_of(["T恤", "A股", "佢行", "3"], ["T xù", "gǔ", "佢 xíng", ""])
    assert written(pieces) == "T[恤|xù]A[股|gǔ]佢[行|xíng]3"


def test_the_pieces_spell_the_word_and_its_reading():
    dice = random.Random(0)
    for _ in range(500):
        word = "".join(dice.choices("漢あい", k=dice.randint(1, 7)))
        kana = ("".join(dice.choices("あいう", k=dice.randint(1, 2))) for _ in word)
        reading = "".join(k if c == "漢" else c for c, k in zip(word, kana, strict=True))
        pieces = ruby_of([word], [reading])
        assert "".join(base for base, _ in pieces) == word
        assert "".join(above or base for base, above in pieces) == reading
        assert all((set(base) == {"漢"}) == bool(above) for base, above in pieces)


def test_long_units_have_the_ruby_of_short_ones():
    analysis = Analyzer("ja-long")(" 国会図書館で 取り扱う")
    assert analysis.readings[0] == "コッカイトショカン"
    assert (
        written(analysis.ruby) == " [国会|こっかい][図書|としょ][館|かん]で [取|と]り[扱|あつか]う"
    )


def test_a_word_across_a_line_break():
    analysis = Analyzer("zh", config={"nlp.tokenizer.ignore_line_breaks": True})("去银\n行")
    assert written(analysis.ruby) == "[去|qù][银|yín]\n[行|háng]"


@pytest.mark.parametrize("options", [[], ["--sentences"]])
def test_in_html_the_text_stays_text(tmp_path, options):
    sentences = ["<b>银行</b>&amp;。", "</p><script>行</script>  \"'"]
    (tmp_path / "a.txt").write_text("".join(sentences) + "\n", "utf-8")
    files = [tmp_path / "a.txt"] * 2
    heading, *lines = tag("zh", *files, "--format", "ruby", *options).splitlines()
    assert heading.startswith('<!DOCTYPE html><html lang="zh"><meta charset="utf-8">')
    assert "<ruby>行<rt>háng</rt></ruby>" in lines[0]
    plain = re.sub("<rt>.*?</rt>|</?(ruby|p)>", "", "".join(lines))
    assert "<" not in plain
    assert html.unescape(plain) == "".join(sentences) * 2


def test_thai_has_none(tmp_path):
    assert Analyzer("th")("แมว 猫").ruby == [("แมว 猫", "")]
    with pytest.raises(InputError, match="needs a pipeline with a dictionary"):
        tag("th", "--format", "ruby")
