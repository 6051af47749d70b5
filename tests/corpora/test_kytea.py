import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_lattice.corpora import kytea
from spacy_lattice.corpora.spacing import sentence_from_words
from spacy_lattice.sentence import Sentence, Word


@pytest.mark.parametrize(
    ("line", "text", "words", "cuts", "joins"),
    [
        ("小-猫/n|跑/v/VERB", "小猫跑", (Word(0, 2, "n"), Word(2, 3, "v", "VERB")), (), ()),
        ("小 猫|喝-水 了", "小猫喝水了", (), (2,), (3,)),
        ("这 只|猫|跑 了", "这只猫跑了", (Word(2, 3),), (), ()),
        (r"\--\|-\\|\ |\//a\-b", "-|\\ /", (Word(0, 3), Word(4, 5, "a-b")), (), ()),
    ],
)
def test_read_and_write(line, text, words, cuts, joins):
    sentence = Sentence(text, words, partial=True, cuts=cuts, joins=joins)
    assert kytea.parse(line) == sentence
    assert kytea.write(sentence) == line + "\n"


def test_other_spellings():
    sentence = kytea.parse("黒?い|猫/名詞-一般/ねこ ")
    assert (sentence.text, sentence.words) == ("黒い猫", (Word(2, 3, "名詞-一般"),))


@pytest.mark.parametrize("line", ["小猫", "小||猫", "-小", "猫/n 跑", "猫|\\"])
def test_malformed(line):
    with pytest.raises(ValueError, match="at column"):
        kytea.parse(line)


AWKWARD = st.text("猫a-| ?/&\\u0A\t\n\0\ufeff\u200b\u2028", max_size=6)


@settings(derandomize=True, deadline=None)
@given(st.lists(st.tuples(AWKWARD.filter(bool), AWKWARD), min_size=1, max_size=4))
def test_round_trip(pairs):
    sentence = sentence_from_words(*zip(*pairs, strict=True))
    (line,) = kytea.write(sentence).splitlines()
    result = kytea.parse(line)
    assert (result.text, result.words) == (sentence.text, sentence.words)
