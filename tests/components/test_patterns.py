import pickle
import re

import pytest
import spacy

import spacy_lattice
from spacy_lattice import Analyzer, InputError

PATTERNS = {r"@\w+": "PROPN", r"#[^#\s]+#": None, re.compile(r"\[[a-z捂脸]+\]", re.I): "PUNCT"}
TEXT = "@小王爱北京 看#今天天气真好#哈哈[捂脸][OK]"
MATCHES = ["@小王爱北京", "#今天天气真好#", "[捂脸]", "[OK]"]


def test_matches_are_words_in_every_way_and_are_saved(demo, tmp_path):
    demo.tokenizer.add_words(["北京", "天气"])
    demo.tokenizer.add_patterns(PATTERNS)
    demo.to_disk(tmp_path)
    doc = demo(TEXT)
    words = [token.text for token in doc]
    assert [word for word in words if word in MATCHES] == MATCHES
    assert (doc[0].tag_, doc[-1].tag_) == ("PROPN", "PUNCT")
    others = [
        demo(demo.make_doc(TEXT)),
        list(demo.pipe(["好", TEXT]))[1],
        spacy.load(tmp_path)(TEXT),
    ]
    assert [one.to_json() for one in others] == [doc.to_json()] * 3
    assert Analyzer(tmp_path).words(TEXT) == words


def test_an_analyzer_pickles_them_and_long_units_leave_them_alone():
    analyzer = Analyzer("ja-long")
    before = analyzer("国立国会図書館")
    analyzer.add_patterns(["国."])
    assert pickle.loads(pickle.dumps(analyzer)).words(before.text) == ["国立", "国会", "図書館"]
    assert before.words == [before.text]


def test_overlaps_whitespace_graphemes_and_constraints():
    analyzer = Analyzer("zh")
    assert analyzer.words("北京大学") == ["北京", "大学"]
    analyzer.add_patterns(["北京", "北京大", "大学生", r"\s*来了\s*", "好e", "x*"])
    assert analyzer.words("北京大学 来了 好e\u0301") == ["北京大", "学", "来了", "好e\u0301"]
    assert analyzer("北京大学", spans=[(1, 4)]).words == ["北", "京大学"]
    assert analyzer("在北京大", spans=[(0, 1)]).words == ["在", "北京大"]


@pytest.mark.parametrize(
    "pattern, cause",
    [("(", "not valid"), *((one, "exponential") for one in ["(a+)+b", r"(\w+\s?)*$", "(?:x|y*)*"])],
)
def test_a_bad_pattern_is_refused_with_all_the_others(pattern, cause):
    nlp = spacy_lattice.load("th")
    with pytest.raises(InputError, match=cause):
        nlp.tokenizer.add_patterns([".+", pattern])
    nlp.tokenizer.add_patterns([r"(\w+\.)+\w+"])
    assert [token.text for token in nlp("a.b.c !")] == ["a.b.c", "!"]
