import json

import pytest

from spacy_lattice import Analyzer
from spacy_lattice.analysis.uncertain_words import corrected_forms
from spacy_lattice.cli import uncertain
from spacy_lattice.corpora import kytea

TEXTS = ["研究生命起源很重要。", "他说的确实在理。", "南京市长江大桥通车了。"]


@pytest.fixture
def pick(cli):
    def run(*options, texts=TEXTS):
        lines = cli("uncertain", "zh", *options, input="\n".join(texts)).splitlines()
        return list(map(kytea.parse, lines))

    return run


def forms(sentences):
    """Without the words that are only left over between a picked word and the text's end."""
    return {one.text[word.start : word.end] for one in sentences for word in one.words if word.tag}


def test_each_round_lists_the_words_after_those_of_the_earlier_ones(pick, tmp_path):
    options, seen = [], set()
    for number in (1, 2, 3):
        picks = pick("--words", 2, *options)
        assert forms(picks) == forms(pick("--words", 2 * number)) - seen
        assert len(forms(picks)) == 2
        (tmp_path / f"{number}.kytea").write_text("".join(map(kytea.write, picks)), "utf-8")
        options += "--skip", tmp_path / f"{number}.kytea"
        seen |= forms(picks)


@pytest.mark.parametrize(
    "line, expected",
    [
        ("他 在|北-京/NNP|工 作 。", {"北京"}),
        ("他 在 北|京-工/NN|作 。", {"京工", "北京", "工作"}),
        ("他 在 北|京 工 作 。", {"北京"}),
        ("他 在 北 京|工 作 。", set()),
    ],
)
def test_a_correction_covers_the_words_that_it_replaced(zh, line, expected):
    assert corrected_forms([kytea.parse(line)], Analyzer(zh)) == expected


def test_a_long_line_is_listed_in_pieces(pick, monkeypatch):
    monkeypatch.setattr(uncertain, "MAX_CHARACTERS", 15)
    assert pick(texts=["".join(TEXTS)]) == pick()


def test_json_lines_may_have_their_text_under_any_key(pick):
    rows = [json.dumps({"body": text}) for text in TEXTS]
    assert pick("--text-column", "body", texts=rows) == pick()
