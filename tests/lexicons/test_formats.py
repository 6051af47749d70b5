"""Which format a dictionary is taken for, and what naming it changes."""

import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_lattice.errors import InputError
from spacy_lattice.lexicons.entry import Entry
from spacy_lattice.lexicons.formats import FORMATS
from spacy_lattice.lexicons.readers import read_files

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

IPADIC = "星見台,1,1,5,名詞,固有名詞,一般,*,*,*,星見台,ホシミダイ,ホシミダー"
PLACE = Entry(
    "星見台",
    "名詞-固有名詞-一般",
    cost=5,
    lemma="星見台",
    reading="ホシミダイ",
    pronunciation="ホシミダー",
)
RIME = '# Rime\n---\nname: shops\nversion: "1"\n...\n\n松果云\tsong guo yun\t1\n蓝湾\tlan wan\n'


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    def read(content, format=None):
        path.write_text(content, encoding="utf-8")
        for _, name, entries in read_files(path, "utf-8", format):
            return name, [entry._replace(line=None) for entry in entries]

    path = tmp_path_factory.mktemp("formats") / "words.txt"
    return read


SAMPLES = [
    ("words", "北京\t0\n松果 \t 5\n", [Entry("北京", "", 0), Entry("松果", "", 5)]),
    ("words", "松果云端\tPRODUCT\n", [Entry("松果云端", "PRODUCT")]),
    ("words", "松果云\tPRODUCT\n蓝湾\tORG\n", [Entry("松果云", "PRODUCT"), Entry("蓝湾", "ORG")]),
    ("words", '"松果云"\n蓝湾\t0.5\n', [Entry("松果云"), Entry("蓝湾")]),
    ("words", "松果云\t1,200\n蓝湾\t1.2E+03\n", [Entry("松果云"), Entry("蓝湾")]),
    ("ime", "ほした\u3099い\t星台\t地名\n", [Entry("星台", "地名", reading="ホシダイ")]),
    ("jieba", "北京 0\n", [Entry("北京", "", 0, parts=())]),
    ("jieba", "云 5 n\n蓝湾X1 product\n", [Entry("云", "n", 5), Entry("蓝湾X1", "product")]),
    ("hanlp", "松果云 品牌 1000\n蓝湾\n", [Entry("松果云", "品牌", 1000), Entry("蓝湾")]),
    ("glossary", "词语,词频\n北京,0\n", [Entry("北京", "", 0)]),
    ("glossary", "词语,拼音\n绿色,Lu:4 se4\n", [Entry("绿色", reading="lǜ sè")]),
    ("columns", "松果云端,品牌\n星见台电机,品牌\n", [Entry("松果云端"), Entry("星见台电机")]),
    ("columns", "QZ5,名詞\nQZ6,名詞\n", [Entry("QZ5", "名詞"), Entry("QZ6", "名詞")]),
    ("columns", "A1,松果云\nA2,蓝湾\n", [Entry("松果云"), Entry("蓝湾")]),
    ("columns", "银行\tYín háng\n", [Entry("银行", reading="yín háng")]),
    (
        "columns",
        "すもも\tスモモ\t名詞\n星見\tホシミ\t名詞\n",
        [Entry("すもも", "名詞", reading="スモモ"), Entry("星見", "名詞", reading="ホシミ")],
    ),
    ("ime", "しょうか\t松果\t固有名詞\n", [Entry("松果", "固有名詞", reading="ショウカ")]),
    (
        "ime",
        "!Microsoft IME Dictionary Tool\nかぶ\t株式会社\t短縮よみ\nしょうか\t消化\t抑制単語\n",
        [Entry("株式会社")],
    ),
    ("rime", RIME, [Entry("松果云"), Entry("蓝湾")]),
    ("rime", "name: a\ncolumns:\n  - code\n  - text\n...\nsg\t松果\n", [Entry("松果")]),
    ("mecab", f"{IPADIC},a,b,c,d\n", [PLACE]),
    (
        "mecab",
        f"{IPADIC.rsplit(',', 2)[0]},*,*,a,b,c,d\n",
        [PLACE._replace(reading="", pronunciation="")],
    ),
    ("kuromoji", "QZ-n,QZ-n,QZ-n,カスタム名詞\n", [Entry("QZ-n", "カスタム名詞", reading="QZ-n")]),
    (
        "kuromoji",
        f"Blue Bay,Blue Bay,ブルーベイ,名詞\n{IPADIC}\n",
        [Entry("Blue Bay", "名詞", reading="ブルーベイ"), PLACE],
    ),
    ("janome", "QZ5,名詞,キューゼット\n", [Entry("QZ5", "名詞", reading="キューゼット")]),
    (
        "lindera",
        f"{IPADIC}\n松果,名詞,ショウカ\n",
        [PLACE, Entry("松果", "名詞", reading="ショウカ")],
    ),
    ("lindera", "松果云,*,Song1 guo3 yun2\n", [Entry("松果云", reading="sōng guǒ yún")]),
    (
        "lindera",
        "柳州,0,0,-9,*,*,*,*,Liu3 zhou1,柳州,柳州,a city\n",
        [Entry("柳州", reading="liǔ zhōu")],
    ),
]


@pytest.mark.parametrize(("name", "content", "entries"), SAMPLES)
def test_a_format_reads_the_same_whether_guessed_or_named(read, name, content, entries):
    assert read(content) == read(content, name) == (name, entries)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("松果云端,品牌\n星见台电机,公司\n", "header, or a word and its kind"),
        ("蓝湾酒店/HOTEL\n", "a tag after a slash"),
        ("松果云 品牌 1000\n蓝湾 3 nz\n", "a tag before its frequency"),
        ("松果云端 0.5\n", "a weight"),
        ("松果云端 0.5 nz\n", "a weight"),
        ("1. 松果云端\n2. 蓝湾\n", "a list marker"),
        ("（1）松果云端\n", "a list marker"),
        ("- 松果云端\n", "a list marker"),
        ("1 松果云端\n2 蓝湾\n", "a row number"),
        ("松果云端、蓝湾智库\n", "several words"),
        ("松果云端 蓝湾智库 云杉\n", "spaces between them"),
        ("松果云端，蓝湾智库\n", "several columns"),
        ("银行 yín háng\n", "its pinyin"),
        ("品牌：\n松果云\n", "a heading"),
        ("松果云 # 品牌\n", "a comment"),
    ],
)
def test_an_unclear_file_is_refused_with_the_formats_names(read, content, cause):
    with pytest.raises(InputError, match=f"words.txt, line 1: .*{cause}") as caught:
        read(content)
    assert ", ".join(sorted(FORMATS)) in str(caught.value)


@pytest.mark.parametrize(
    ("name", "content", "entries"),
    [
        ("words", "词语\n1. 松果\n云 5 n\n", [Entry("词语"), Entry("1. 松果"), Entry("云 5 n")]),
        ("jieba", "松果云端 0.5\nBlue bay\n", [Entry("松果云端"), Entry("Blue", "bay")]),
        ("hanlp", "松果云 BRAND 9\n", [Entry("松果云", "BRAND", 9)]),
        (
            "lac",
            "蓝湾/HOTEL\n花/n 开/v\n",
            [Entry("蓝湾", "HOTEL"), Entry("花开", parts=("花", "开"))],
        ),
        ("columns", "松果,品牌\n蓝湾,公司\n", [Entry("松果"), Entry("蓝湾")]),
        ("glossary", "门店,品牌\n松果,蓝湾\n", [Entry("蓝湾")]),
        ("ime", "しょうか\t松果\n", [Entry("松果", reading="ショウカ")]),
        ("rime", "松果云\tsong guo yun\t1\n", [Entry("松果云")]),
        ("ipadic", f"{IPADIC},ア,イ,ウ,和\n", [PLACE]),
    ],
)
def test_a_named_format_is_not_second_guessed(read, name, content, entries):
    assert read(content, name) == (name, entries)


def test_a_file_of_another_format_than_the_named_one_is_refused(read):
    for name in ("sudachi", "mecab", "kuromoji", "ime", "hanlp"):
        with pytest.raises(InputError, match="line 1: expected"):
            read("松果云 5 nz\n", name)
    with pytest.raises(InputError, match=r"unknown dictionary format 'csv'.*jieba"):
        read("松果云\n", "csv")


def test_a_few_odd_words_are_added_with_a_warning(read):
    with pytest.warns(UserWarning, match="line 2: 1 of the 3 words seem to hold a weight"):
        assert read("蓝湾\n蓝牙 5.0\n松果云\n")[1][1] == Entry("蓝牙 5.0")
    assert read("蓝牙 5.0\t\n")[1] == [Entry("蓝牙 5.0")]


def sudachi(word, tag="名詞,普通名詞,一般,*,*,*", reading="ア", norm="", dictionary_form="*"):
    return f"{word},1,1,5,{word},{tag},{reading},{norm or word},{dictionary_form},A,*,*,*,*\n"


@pytest.mark.parametrize("headword", [False, True])
def test_sudachis_columns_are_found_by_name(read, headword):
    verb = "動詞,一般,*,*,五段-ラ行"
    name, entries = read(
        "Index_Form,LeftId,RightId,Cost,POS1,POS2,POS3,POS4,POS5,POS6,ReadingForm,NormalizedForm,"
        f"DictionaryForm,Split_C{',Headword' * headword}\n"
        f'ぐぐっ,1,1,5,{verb},連用形-促音便,ググッ,"ググる,7,ググル","ぐぐる,{verb},終止形-一般,ググル",'
        f"{',' * headword}\n"
        f'松果駅,1,1,5,名詞,*,*,*,*,*,ショウカエキ,,,"松果,1,ショウカ/駅,2,エキ"{"," * headword}\n'
    )
    assert name == "sudachi"
    assert [
        (one.word, one.tag, one.reading, one.lemma, one.norm, one.parts) for one in entries
    ] == [
        ("ぐぐっ", "動詞-一般", "ググッ", "ぐぐる", "ググる", None),
        ("松果駅", "", "", "", "", ("松果", "駅")),
    ]


@pytest.mark.parametrize(("row", "lemma"), [("1", "ぐぐる"), ("U1", "ぐぐる"), ("99", "ググる")])
def test_sudachis_dictionary_form_is_the_row_that_it_names(read, row, lemma):
    verb = "動詞,一般,*,*,五段-ラ行"
    _, (entry, _) = read(
        sudachi("ぐぐっ", f"{verb},連用形-促音便", "ググッ", "ググる", row)
        + sudachi("ぐぐる", f"{verb},終止形-一般", "ググル", "ググる")
    )
    assert (entry.lemma, entry.inflection) == (lemma, "五段-ラ行;連用形-促音便")


def test_sudachis_part_of_speech_may_be_the_users_own(read):
    name, (entry,) = read(sudachi("ゆず", "植物,果樹,柑橘,香酸,国産,冬"))
    assert (name, entry.tag, entry.inflection) == ("sudachi", "植物-果樹-柑橘-香酸", "")


def test_sudachis_row_needs_a_part_of_speech_or_its_id(read):
    header = "Index Form,LeftId,RightId,Cost,POS_Id,ReadingForm,NormalizedForm,DictionaryForm\n"
    assert read(f"{header}松果,1,1,5,3,ショウカ,,\n")[1][0].reading == "ショウカ"
    with pytest.raises(InputError, match="line 2: expected Sudachi's"):
        read(f"{header}合計,,,5,,,,\n")


def test_sudachis_escapes(read):
    _, (entry,) = read(sudachi(r"\ud842\udfb7\u{7530}", reading=r"ヨシ\u002cダ"))
    assert (entry.word, entry.reading) == ("𠮷田", "ヨシ,ダ")
    with pytest.raises(InputError, match="line 1"):
        read(sudachi("吉田", reading=r"\ud842"))


def test_a_first_row_of_wide_spaces_is_no_header(read):
    assert read("\u3000;\u3000\n松果云;\n")[1][-1] == Entry("松果云")


CELLS = ["", "*", "0", "-1", "U1", "0.5", "#", '"', "...", "name:", "nz", "QZ5", "lu4 se4", "词语"]
CELLS += ["品牌", "名詞", "松果", "ほし", "ホシ", "松 果", "花/n", IPADIC, sudachi("星").strip()]


@given(
    st.lists(st.lists(st.sampled_from(CELLS), max_size=5), max_size=4),
    st.sampled_from(",\t ;"),
    st.none() | st.sampled_from(sorted(FORMATS)),
)
def test_any_text_gives_words_or_an_error_that_names_the_file(read, rows, mark, name):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            _, entries = read("".join(f"{mark.join(row)}\n" for row in rows), name)
    except InputError as error:
        assert "words.txt" in str(error)
    else:
        assert all(entry.word for entry in entries)
