"""Three like Thai letters are a stretched one only where no words meet in them."""

import pytest

from spacy_lattice import Analyzer


@pytest.fixture(scope="module")
def th():
    return Analyzer("th")


@pytest.mark.parametrize(
    "words", ["เธอ ออก ไป แล้ว", "ขอ ออก ไป", "หมอ ออก มา", "ใน ระบบ บริการ", "ปชช. ระวัง", "ททท. จัด"]
)
def test_letters_that_the_words_need_are_kept(th, words):
    analysis = th(words.replace(" ", ""))
    assert analysis.words == analysis.norms == words.split()


@pytest.mark.parametrize(
    "text, norms",
    [
        ("ดีมากกกก", "ดี มาก"),
        ("ดีมากกกเลย", "ดี มาก เลย"),
        ("ดีมากกก...", "ดี มาก ..."),
        ("เธออออออไป", "เธอ ไป"),
    ],
)
def test_stretched_letters_are_still_passed_over(th, text, norms):
    assert th(text).norms == norms.split()
