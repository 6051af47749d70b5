"""A program that was written for jieba gets the same kinds of result."""

import inspect
import io
import warnings
from operator import attrgetter

import pytest

from spacy_lattice import jieba as ours

with warnings.catch_warnings():
    warnings.simplefilter("ignore")
    theirs = __import__("jieba.analyse")

TEXT = "小明在北京的图书馆学习 Python 编程。\r\n他  喜欢编程，也喜欢图书馆里的自然语言处理课程。"
FUNCTIONS = """
cut lcut cut_for_search lcut_for_search tokenize add_word del_word suggest_freq load_userdict
initialize set_dictionary setLogLevel enable_parallel disable_parallel enable_paddle Tokenizer
posseg.cut posseg.lcut posseg.pair posseg.POSTokenizer posseg.initialize analyse.extract_tags
analyse.tfidf analyse.textrank analyse.set_stop_words analyse.set_idf_path analyse.TFIDF
analyse.TextRank
"""


@pytest.fixture(scope="module", autouse=True)
def small_dictionary(tmp_path_factory):
    """jieba's own would take seconds to load."""
    folder = tmp_path_factory.mktemp("jieba")
    (folder / "words").write_text("编程 9 n\n图书馆 9 n\n喜欢 9 v\n图书 9 n\n", encoding="utf-8")
    theirs.dt.tmp_dir = folder
    theirs.set_dictionary(folder / "words")


@pytest.mark.parametrize("name", FUNCTIONS.split())
def test_signatures_are_jiebas(name):
    def parameters(module):
        found = inspect.signature(attrgetter(name)(module)).parameters.values()
        return [(one.name, one.kind, one.default) for one in found]

    assert parameters(ours) == parameters(theirs)


def kind_of(value):
    if inspect.isgenerator(value) or isinstance(value, list):
        return type(value).__name__, {kind_of(item) for item in value}
    return tuple(map(kind_of, value)) if isinstance(value, tuple) else type(value).__name__


@pytest.mark.parametrize(
    "name, options",
    [
        *((name, {}) for name in ("cut", "lcut", "cut_for_search", "lcut_for_search", "tokenize")),
        *((name, {}) for name in ("posseg.cut", "posseg.lcut", "suggest_freq")),
        ("lcut", {"cut_all": True, "HMM": False}),
        ("tokenize", {"mode": "search"}),
        *(
            (name, {"withWeight": weight, "withFlag": flag, **flags})
            for name in ("analyse.extract_tags", "analyse.textrank")
            for weight in (False, True)
            for flag, flags in [(False, {}), (True, {}), (True, {"allowPOS": ("n", "v")})]
        ),
    ],
)
def test_results_have_jiebas_types(name, options):
    kinds = [kind_of(attrgetter(name)(module)(TEXT, **options)) for module in (ours, theirs)]
    assert kinds[0] == kinds[1]


def test_the_words_spell_the_text_with_its_whitespace():
    words = ours.lcut(TEXT)
    assert "".join(words) == TEXT
    assert [word for word in words if word.isspace()] == [" ", " ", "\r\n", " ", " "]
    assert words == ours.lcut(TEXT.encode()) == ours.lcut(TEXT.encode("gbk"))
    assert words == [word for word, _ in ours.posseg.cut(TEXT)]
    assert words == [TEXT[start:end] for _, start, end in ours.tokenize(TEXT)]


def test_overlapping_words():
    assert ours.lcut("在图书馆", cut_all=True)[:3] == ["在", "图书", "图书馆"]
    found = ours.lcut_for_search("在图书馆 看书")
    assert found.index("图书") < found.index("图书馆") < found.index(" ")


def test_flags_are_jiebas():
    found = ours.posseg.lcut("我爱这里的天气 ok。")
    assert " ".join(map(str, found)) == "我/r 爱/v 这里/r 的/uj 天气/n  /x ok/eng 。/x"
    assert " ".join(map(str, ours.posseg.cut("林晓梅去杭州"))) == "林晓梅/nr 去/v 杭州/ns"


def test_user_words(tmp_path):
    own = ours.Tokenizer()
    flags = ours.posseg.POSTokenizer(own)
    own.add_word("松果云端", tag="brand")
    own.load_userdict(io.BytesIO("蓝湾智库 3 nt\n星见台\n".encode()))
    (tmp_path / "words").write_text("\ufeff云算法 5 i\n", encoding="utf-8")
    own.load_userdict(str(tmp_path / "words"))
    words = dict(flags.cut("松果云端和蓝湾智库在星见台研究云算法"))
    assert [words[one] for one in ("松果云端", "蓝湾智库", "云算法")] == ["brand", "nt", "i"]
    assert "星见台" in words and "云算法" not in ours.dt.user_word_tag_tab
    own.del_word("图书馆")
    assert own.suggest_freq(("北", "京"), tune=True) == 0 < own.suggest_freq("我在", True)
    assert own.lcut("我在北京")[:3] == ["我在", "北", "京"]
    assert "图书馆" not in [*own.cut("图书馆"), *own.cut("图书馆", cut_all=True)]


def test_keywords_and_stop_words(tmp_path):
    (tmp_path / "stop").write_text("图书馆\n", encoding="utf-8")
    (tmp_path / "idf").write_text("课程 90\n编程 1\n学习 1\n", encoding="utf-8")
    for extractor in (ours.analyse.TFIDF(), ours.analyse.TextRank()):
        assert "图书馆" in extractor.extract_tags(TEXT, topK=5)
        assert len(extractor.extract_tags(TEXT, 2)) == 2 < len(extractor.extract_tags(TEXT, None))
        extractor.set_stop_words(tmp_path / "stop")
        assert "图书馆" not in extractor.extract_tags(TEXT)
        assert extractor.extract_tags("") == []
    assert ours.analyse.TFIDF(tmp_path / "idf").extract_tags(TEXT, 1) == ["课程"]
    assert ours.analyse.extract_tags(TEXT, allowPOS=["eng"]) == ["Python"]
