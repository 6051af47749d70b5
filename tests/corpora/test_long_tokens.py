"""Each token is so long that a pattern which backtracks over it would not finish."""

import pytest

from spacy_lattice.corpora.detection import format_from_content, only_words
from spacy_lattice.corpora.slash import read

N = 100_000


def test_a_token_of_many_fields_is_not_taken_for_kyteas():
    assert format_from_content(["字" + "/ab" * N + "/1 猫/n 跑/v"]) == "slash"


@pytest.mark.parametrize("token", ["字_a" * N + "!", "(" + "A" * 5 * N + "!"], ids=["tags", "tree"])
def test_a_token_that_only_begins_like_another_format_is_a_word(token):
    assert list(only_words([(1, token)], "corpus")) == [(1, token)]


def test_a_token_of_many_brackets_that_close_nothing():
    word = "[字" + "/a]" * N + "字"
    (sentence,) = read([(1, f"{word}/n")], "corpus")
    assert sentence.forms == [word]
