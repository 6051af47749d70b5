import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_lattice import Analyzer


@pytest.fixture(scope="module")
def analyzer(ja):
    return Analyzer(ja)


@pytest.mark.parametrize(
    "text, word, lemma, reading",
    [
        ("罪を償(つぐな)う", "償(つぐな)う", "償う", "ツグナウ"),
        ("憂（ゆう）鬱な朝", "憂（ゆう）鬱", "憂鬱", "ユウウツ"),
        ("辛(から)い料理", "辛(から)い", "辛い", "カライ"),
        ("辛《つら》い料理", "辛《つら》い", "辛い", "ツライ"),
    ],
)
def test_a_reading_inside_a_word(analyzer, text, word, lemma, reading):
    analysis = analyzer(text)
    assert (word, lemma, reading) in zip(
        analysis.words, analysis.lemmas, analysis.readings, strict=True
    )


@pytest.mark.parametrize("text", ["漢字(かんじ)を書く", "東京(とうきょう)都", "償 (つぐな)う"])
def test_a_reading_after_a_word_stays_apart(analyzer, text):
    assert "(" in analyzer(text).words


@given(
    st.lists(st.sampled_from(["償", "(つぐな)", "(", ")", "う", " ", "\n", "ーー"]), max_size=12)
)
def test_no_character_is_lost(analyzer, pieces):
    text = "".join(pieces)
    assert "".join(analyzer(text).words) == "".join(text.split())
