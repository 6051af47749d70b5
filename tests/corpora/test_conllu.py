import pytest

from spacy_lattice.corpora import conllu
from spacy_lattice.errors import InputError
from spacy_lattice.sentence import Syntax, Word

NO_SPACE = "SpaceAfter=No"


def row(index, form, misc="_", *, lemma="_", pos="_", tag="_", head="_", dep="_"):
    return f"{index}\t{form}\t{lemma}\t{pos}\t{tag}\t_\t{head}\t{dep}\t_\t{misc}"


def read(*lines):
    return list(conllu.read(enumerate(lines, 1), "gold"))


@pytest.mark.parametrize(
    ("lines", "text", "forms"),
    [
        ([row(1, "猫"), row(2, "跑")], "猫跑", ["猫", "跑"]),
        ([row(1, "猫", NO_SPACE), row(2, "跑"), row(3, "了")], "猫跑 了", ["猫", "跑", "了"]),
        (["# text = 猫\u3000跑", row(1, "猫"), row(2, "跑")], "猫\u3000跑", ["猫", "跑"]),
        (["# text = 别的", row(1, "猫", NO_SPACE), row(2, "跑")], "猫跑", ["猫", "跑"]),
        (
            ["# text = cà phê ngon", row(1, "cà phê"), row(2, "ngon")],
            "cà phê ngon",
            ["cà phê", "ngon"],
        ),
        (
            ["# text = 猫 跑", row(1, "猫", r"SpacesBefore=\s|SpacesAfter=\t\u00A0"), row(2, "跑")],
            " 猫\t\xa0跑",
            ["猫", "跑"],
        ),
        ([row(1, "_"), row("1.1", "空"), row(2, "#")], "_#", ["_", "#"]),
        ([row("1-2", "don't"), row(1, "do"), row(2, "n't", NO_SPACE)], "don't", ["do", "n't"]),
        ([row("1-2", "du", NO_SPACE), row(1, "de"), row(2, "le"), row(3, "!")], "du!", ["du", "!"]),
        ([row(1, "猫").replace("\t", "  ")], "猫", ["猫"]),
    ],
)
def test_text(lines, text, forms):
    (sentence,) = read(*lines)
    assert (sentence.text, sentence.forms) == (text, forms)


def test_tags_and_origin():
    first, second = read(row(1, "和", pos="CONJ"), "", "", "# x", row(1, "/", pos="SYM", tag="/"))
    assert (first.words, first.syntax) == ((Word(0, 1, "", "CCONJ"),), ())
    assert (second.words, second.origin) == ((Word(0, 1, "/", "SYM"),), "gold, line 4")


def test_heads_follow_a_merged_token():
    (sentence,) = read(
        row("1-2", "au"),
        row(1, "à", pos="ADP", head=3, dep="case"),
        row(2, "le", pos="DET", head=3, dep="det"),
        row(3, "parc", lemma="parc", head=0, dep="root"),
        row(4, "!", head=3, dep="punct"),
    )
    assert sentence.words[0] == Word(0, 2, "", "ADP")
    assert sentence.syntax == (
        Syntax("", "", 1, "case"),
        Syntax("parc", "", 1, "root"),
        Syntax("", "", 1, "punct"),
    )


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ([row(1, "猫"), "2\t跑"], "line 2: expected 10 tab-separated columns, found 2"),
        ([row(1, "猫", pos="NN")], "line 1: 'NN' is not a UPOS tag"),
        ([row(1, "猫"), row(3, "跑")], "line 2: expected word number 2"),
        ([row(1, "猫"), row(1, "跑")], "line 2: .*a blank line must come"),
        ([row(1, "")], "line 1: the word is empty"),
        ([row(1, "猫", head=2)], "line 1: the head 2 is past"),
        ([row(1, "猫", head="x")], "line 1: the head 'x'"),
        ([row("1-2", "du"), row(1, "de")], "line 1: the multiword token"),
        (["# text = 猫跑"], "line 1: .*no words"),
        (["# text = 猫跑", row(1, "猫")], "line 2: .*cut short"),
    ],
)
def test_malformed(lines, message):
    with pytest.raises(InputError, match=f"gold, {message}"):
        read(*lines)
