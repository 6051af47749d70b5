"""Lao, Tibetan, Burmese and Khmer text, and the languages that spaCy lacks."""

import subprocess
import sys
from itertools import accumulate

import pytest
import spacy

from spacy_lattice import Analyzer
from spacy_lattice.characters.sentences import sentence_starts
from spacy_lattice.cli.app import app

# Words are between spaces. A bar is the only other place where spelling lets a word end.
TEXTS = {
    "km": "ខ្ញុំ ស្រ|ឡាញ់ ក|ម្ពុ|ជា ។ គាត់ ជា ស្ត្រី ក្នុ|ង ក្រុ|ម ។",
    "my": "ကျောင်း|သား များ သည် အင်္ဂ|လိပ် စာ ကို ကမ္ဘာ တွင် သင့် သည် ။",
    "lo": "ເຂົາ ກິ|ນ ເຂົ້າ ກັບ ປາ ແລະ ນ້ຳ ໃນ ກາ|ນ|ເມື|ອ|ງ",
    "bo": "བ|སྒྲུ|བ|ས་|པ འི་ ལ|ས་ ང ས་ བྱ|ས །",
}


def words_of(lang):
    return TEXTS[lang].replace("|", "").split()


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    """One that knows the words of all four texts."""
    folder = tmp_path_factory.mktemp("scripts")
    lines = [" ".join(f"{word}/X" for word in words_of(lang)) + "\n" for lang in TEXTS]
    (folder / "train.slash").write_text("".join(lines * 30), "utf-8")
    arguments = ["train", folder / "train.slash", "--lang", "km", "-o", folder / "model"]
    app(list(map(str, arguments)), standalone_mode=False)
    return folder / "model"


@pytest.mark.parametrize("lang", TEXTS)
def test_no_user_word_cuts_what_spelling_joins(model, lang):
    pieces = TEXTS[lang].replace("|", " ").split()
    text, allowed = "".join(pieces), set(accumulate(map(len, pieces)))
    for start in range(len(text)):
        for word in (text[start : start + 1], text[start : start + 2], text[: start + 1]):
            analyzer = Analyzer(model, tags=False)
            analyzer.add_words([word])
            assert set(accumulate(map(len, analyzer.words(text)))) <= allowed, word


@pytest.mark.parametrize("word, stop", [("ཀཁ", "།"), ("ཀཁ", "༎"), ("ကခ", "။"), ("ကခ", "၊")])
def test_no_path_joins_a_stop_to_a_word(model, word, stop):
    edges = Analyzer(model)(f"{word}{stop}{stop}{word}").lattice.edges
    assert {edge.text for edge in edges if stop in edge.text} == {stop}


@pytest.mark.parametrize(
    "lang, word", [("km", "ក្រុ"), ("km", "ម"), ("lo", "ກາ"), ("lo", "ກິ"), ("bo", "ལ"), ("bo", "བྱ")]
)
def test_a_user_word_leaves_no_final_consonant_behind(model, lang, word):
    analyzer = Analyzer(model)
    analyzer.add_words([word])
    assert analyzer.words("".join(words_of(lang))) == words_of(lang)


@pytest.mark.parametrize(
    "lang, word, found",
    [
        ("km", "ជាស្ត្រី", "ជាស្ត្រី"),
        ("my", "ကျောင်း", "ကျောင်း"),
        ("lo", "ເມືອງ", "ເມືອງ"),
        ("bo", "ལས་ང", "ལས་ང"),
        ("bo", "བསྒྲུབས", "བསྒྲུབས་"),
    ],
)
def test_a_user_word_of_whole_syllables_is_kept(model, lang, word, found):
    analyzer = Analyzer(model)
    analyzer.add_words([word])
    assert found in analyzer.words("".join(words_of(lang)))


@pytest.mark.parametrize(
    "text, expected",
    [
        ("កម្ពុ\u200bជា", ["កម្ពុ", "ជា"]),
        ("ကျောင်း\u200bသား", ["ကျောင်း", "သား"]),
        ("ການ\u200bເມືອງ", ["ການ", "ເມືອງ"]),
        ("စ\u200bာ", ["စ\u200bာ"]),
    ],
)
def test_a_zero_width_space_parts_words_but_no_syllable(model, text, expected):
    assert Analyzer(model).words(text) == expected


@pytest.mark.parametrize("number", ["២០២៤", "၁,၂၃၄.၅", "໒໐໒໔", "༡༩༥༩"])
def test_a_number_in_a_scripts_own_digits_is_a_word(model, number):
    analyzer = Analyzer(model)
    analyzer.add_words([number[0]])
    assert analyzer.words(number) == [number]
    assert spacy.blank("km")(number)[0].like_num


@pytest.mark.parametrize(
    "sentences",
    [
        ["ខ្ញុំទៅ។ ", "មានត្រី សាច់ ។ល។ នៅផ្សារ៕", "គាត់មក"],
        ["သူ၊ ကျွန်တော်သွားမယ်။ ", "“လာပါ။” ", "ဟုတ်ကဲ့။"],
        ["ຂ້ອຍຢູ່ ສປປ. ລາວມາດົນແລ້ວ. ", "ເຈົ້າເດ?", "ດີ"],
        ["ཡིན་ནོ། །", "དེ་ནས་སོང་། ", "ཕྱིན༎"],
    ],
)
def test_a_scripts_own_marks_end_sentences(sentences):
    assert sentence_starts("".join(sentences)) == list(accumulate(map(len, sentences[:-1])))


@pytest.mark.parametrize("lang", ["yue", "lzh", "km", "my", "lo"])
def test_spacy_has_the_language(lang):
    assert spacy.blank(lang)("a").lang_ == lang


def test_a_saved_pipeline_loads_with_no_import_of_ours(model):
    program = (
        f"import spacy; nlp = spacy.load({str(model)!r}); "
        f"assert (nlp.lang, len(list(nlp({''.join(words_of('km'))!a}).sents))) == ('km', 2)"
    )
    subprocess.run([sys.executable, "-c", program], check=True, cwd=model.parent)
