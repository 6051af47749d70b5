import sys

import pytest

from spacy_lattice.errors import InputError
from spacy_lattice.lexicons.entry import Entry
from spacy_lattice.lexicons.readers import read_entries

UNIDIC = "動詞,一般,*,*,五段-カ行,連用形-イ音便,カク,書く,かい,カイ,かく,カク,和,*,*,*,*"


@pytest.fixture
def read(tmp_path):
    def read(content, name="words.txt", saved_as="utf-8", encoding=None):
        (tmp_path / name).write_text(content, encoding=saved_as)
        return list(read_entries(tmp_path / name, encoding))

    return read


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("松果云\n\n 蓝湾 \n", [("松果云", "", None), ("蓝湾", "", None)]),
        ("iPhone 15\nvitamin c\n", [("iPhone 15", "", None), ("vitamin c", "", None)]),
        ("học sinh\n1,000,000\n", [("học sinh", "", None), ("1,000,000", "", None)]),
        ("Blue Bay酒店\tNNP\n卡拉 OK\t\n", [("Blue Bay酒店", "NNP", None), ("卡拉 OK", "", None)]),
        ('"松果云"\t"nz"\n', [("松果云", "nz", None)]),
        ("松果云\t5\tnz\n", [("松果云", "nz", 5)]),
        ("c# 3 nz\nBlue Bay 20\n", [("c#", "nz", 3), ("Blue Bay", "", 20)]),
        ("松果云 nz\nBlue bay\n", [("松果云", "nz", None), ("Blue bay", "", None)]),
        ("松果云\u30007\u3000NNP\n蓝湾 5\n", [("松果云", "NNP", 7), ("蓝湾", "", 5)]),
        ("松ぼっくり 名詞-普通名詞-一般\n", [("松ぼっくり", "名詞-普通名詞-一般", None)]),
    ],
)
def test_word_lists(read, content, expected):
    assert [entry[:3] for entry in read(content)] == expected


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (
            "書い,1,1,500,動詞,自立,*,*,五段・カ行イ音便,連用タ接続,書く,カイ,カイ",
            Entry(
                "書い",
                "動詞-自立",
                None,
                500,
                "五段・カ行イ音便;連用タ接続",
                "書く",
                "カイ",
                pronunciation="カイ",
            ),
        ),
        (
            "書く,1,1,5,動詞,自立,*,*,五段,基本形,書く",
            Entry("書く", "動詞-自立", None, 5, "五段;基本形", "書く"),
        ),
        (
            f'かい,1,1,-7,{UNIDIC},カイ,カク,カイ,カク,*,*,"1,0",C1,*',
            Entry(
                "かい",
                "動詞-一般",
                None,
                -7,
                "五段-カ行;連用形-イ音便",
                "かく",
                "カイ",
                norm="書く",
                pronunciation="カイ",
            ),
        ),
        (
            f"かい,,,,{UNIDIC},*,*,用,カイ,カク,カイ,カク,1,C1,*,1,2",
            Entry(
                "かい",
                "動詞-一般",
                None,
                None,
                "五段-カ行;連用形-イ音便",
                "かく",
                "カイ",
                norm="書く",
                pronunciation="カイ",
            ),
        ),
        (
            "書いた,0,0,0,動詞,*,子音動詞カ行,タ形,書く,かいた,代表表記:書く/かく",
            Entry("書いた", "動詞", None, 0, "子音動詞カ行;タ形", "書く", "カイタ"),
        ),
        ('"A,""B""",,,,名詞,固有名詞', Entry('A,"B"', "名詞-固有名詞")),
    ],
)
def test_mecab_csv(read, row, expected):
    assert read(f",,,,\n{row}\n") == [expected._replace(line=2)]


SUDACHI = (
    "松果電機,4786,4786,5000,松果電機,名詞,固有名詞,一般,*,*,*,ショウカデンキ,松果電機,*,*,*,*,*"
)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("松果云端 brand\n云计算 5 n\n", [("松果云端", "brand", ""), ("云计算", "n", "")]),
        ("松果云 brand\nBlue brand\n", [("松果云", "brand", ""), ("Blue", "brand", "")]),
        ("松果云 20 品牌\n", [("松果云", "品牌", "")]),
        ("松果云端 nz 1024\n研究 vn 3 v 9\n", [("松果云端", "nz", ""), ("研究", "v", "")]),
        ("松果云端,nz,1024\n", [("松果云端", "nz", "")]),
        ("# 品牌\n#话题#\n山田 太郎\n", [("#话题#", "", ""), ("山田 太郎", "", "")]),
        (
            f"{SUDACHI}\n{SUDACHI.replace('4786', '-1')}\n",
            [("松果電機", "名詞-固有名詞-一般", "ショウカデンキ")],
        ),
        ("#地名\n東京都,東京 都,トウキョウ ト,名詞 # 注\n", [("東京都", "名詞", "トウキョウ ト")]),
        ("星見台,カスタム名詞,ホシミダイ\n", [("星見台", "カスタム名詞", "ホシミダイ")]),
        ("星見台\tほしみだい\n", [("星見台", "", "ホシミダイ")]),
        ("用語,名詞,ヨウゴ\n猫,名詞,ネコ\n", [("用語", "名詞", "ヨウゴ"), ("猫", "名詞", "ネコ")]),
    ],
)
def test_other_analysers_dictionaries(read, content, expected):
    assert [(entry.word, entry.tag, entry.reading) for entry in read(content)] == expected


@pytest.mark.parametrize("name", ["glossary.csv", "glossary.txt"])
@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    "rows",
    [
        ["词语|类别|备注", "松风茶馆|门店|总店", "云杉||"],
        [
            "2031年门店表||",
            "||",
            "序号|名称|备注",
            "1|松风茶馆|",
            '2|云杉|"两行\n文字, 含逗号"',
            "3||",
        ],
        [
            "社内用語集",
            "",
            "No.|英語|用語（日本語）|説明",
            "1|Pine Tea|松风茶馆|",
            "2|Spruce|云杉|木",
        ],
        ["Term|Chinese|Notes", "Pine Tea|松风茶馆|", "||", "Spruce|云杉|new"],
        ["门店术语表|", "松风茶馆|门店", "云杉|餐厅"],
        ["Glossary", "Term", "松风茶馆", "云杉"],
        ["词语", "松风茶馆", "云杉"],
    ],
)
def test_glossaries_from_spreadsheets(read, rows, delimiter, name):
    content = "\ufeff" + "".join(f"{row.replace('|', delimiter)}\r\n" for row in rows)
    assert [entry[:2] for entry in read(content, name)] == [("松风茶馆", ""), ("云杉", "")]


def test_a_glossarys_columns_are_found_by_name(read):
    (entry,) = read("よみ,備考,見出し語,品詞,原形\nかいた,,書いた,動詞,書く\n", "a.csv")
    assert entry == Entry("書いた", "動詞", lemma="書く", reading="カイタ", line=2)


def test_spreadsheet_with_one_column(read):
    assert [entry.word for entry in read('松果云,\n"A,B"\n', "words.csv")] == ["松果云", "A,B"]


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        ("\n", "a.txt", "the dictionary has no words"),
        ("猫\tn\n狗\tn\tv\n", "a.txt", "line 2: expected a word, and at most"),
        ("猫,1,1,5,名詞\n犬,1,1\n", "a.txt", "line 2: expected MeCab's columns"),
        ("猫,1,1,5,名詞\n犬,1,1,many,名詞\n", "a.txt", "line 2: expected MeCab's columns"),
        ('猫,1,1,5,名詞\n"犬,1,1,5,名詞\n', "a.txt", "line 2: a quoted field is malformed"),
        ("猫,1,1,5,名詞\n合計,,,5,,\n", "a.txt", "line 2: expected MeCab's columns"),
        ("猫\n狗\n松果云,nz\n", "a.txt", "line 3: .* looks like several columns"),
        ("松果云/nz\n", "a.txt", "line 1: .* a tag in an unknown place"),
        ("松果云 nz 3 4\n", "a.txt", "line 1: .* a tag in an unknown place"),
        ('{"松果云": "nz"}\n', "a.txt", "line 1: .* JSON or XML"),
        ("蘋果 苹果 [ping2 guo3] /apple/\n", "a.txt", "line 1: .* CC-CEDICT"),
        ("苹果,香蕉,梨\n", "a.txt", "line 1: expected a header"),
        ("中文,日本語\n云,雲\n", "a.csv", "line 1: expected one column of words"),
        ("词语,备注\n松果云,\n,忘了写\n", "a.csv", "line 3: expected a word in column 1"),
        ("東京都,東京 都,トウキョウト,名詞\n", "a.txt", "line 1: expected a reading for each"),
        (
            "東京,東京,トウキョウ,名詞\n大阪,京都,キョウト,名詞\n",
            "a.txt",
            "line 2: expected Kuromoji",
        ),
        ("nz\t松果云\n", "a.txt", "line 1: expected the word before its tag"),
        ("猫\tn\n\tnz\n", "a.txt", "line 2: expected the word before its tag"),
    ],
)
def test_malformed(read, content, name, message):
    with pytest.raises(InputError, match=message):
        read(content, name)


def test_word_that_is_utf8_by_chance(read):
    with pytest.raises(InputError, match=r"line 1: .*--encoding"):
        read("模式 3 n\n", saved_as="gb18030")
    assert read("模式 3 n\n", saved_as="gb18030", encoding="gb18030")[0].word == "模式"


def test_folder_of_csv_files(tmp_path):
    with pytest.raises(InputError, match=r"no sys\.dic and no \.csv"):
        list(read_entries(tmp_path))
    for name, word in (("b.csv", "犬"), ("a.csv", "猫"), ("matrix.def", "鳥")):
        (tmp_path / name).write_text(f"{word},1,1,5,名詞\n", encoding="utf-8")
    assert [entry.word for entry in read_entries(tmp_path)] == ["猫", "犬"]


def test_package_is_found_without_importing_it(tmp_path, monkeypatch):
    (tmp_path / "jieba").mkdir()
    (tmp_path / "jieba" / "__init__.py").write_text("raise RuntimeError")
    (tmp_path / "jieba" / "dict.txt").write_text("松果 3 n\n", encoding="utf-8")
    monkeypatch.delitem(sys.modules, "jieba", raising=False)
    monkeypatch.syspath_prepend(tmp_path)
    assert list(read_entries("jieba")) == [Entry("松果", "n", 3, line=1)]


def test_package_that_is_not_installed(monkeypatch):
    monkeypatch.setitem(sys.modules, "unidic_lite", None)
    with pytest.raises(InputError, match="pip install unidic-lite"):
        list(read_entries("unidic-lite"))
