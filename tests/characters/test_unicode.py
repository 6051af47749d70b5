"""Properties that hold for any text."""

import unicodedata
from itertools import pairwise

import pytest
import regex
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_lattice import Analyzer, InputError
from spacy_lattice.characters.alphabet import Alphabet

# One or two of each kind of character that the grapheme rules and our own rules tell apart.
AWKWARD = (
    "a1我かｶﾞ。.,:/@w \u3000\t\r\n\x00\u200b\ufeff\u200d\u200c\u0301\u3099\ufe0f\u20e3"
    "👩🚀🏽🇯🇵\u0600\u0903क\u1100\u1161\u11a8가각กำั\U000e0100𠮷"
)
if regex.fullmatch(r"\X", "\u1cf5क"):  # on Python 3.10, `regex` has older rules for conjuncts
    AWKWARD += "\u094d\u1cf5"
texts = st.text(st.sampled_from(AWKWARD) | st.characters(exclude_categories=["Cs"]), max_size=30)


def cluster_ends(text):
    """Whitespace joins no cluster, so that it can always be a token of its own."""
    ends = {0}
    for run in regex.finditer(r"[\s\x1c-\x1f]|[^\s\x1c-\x1f]+", text):
        ends |= {run.start() + cluster.end() for cluster in regex.finditer(r"\X", run[0])}
    return ends


@settings(max_examples=500)
@given(texts, st.sampled_from(["zh", "ja", "th"]))
def test_text_is_kept_and_no_cluster_is_cut(bundled, text, name):
    doc = bundled[name](text)
    assert doc.text == text
    assert all(t.text.isspace() or t.text == "".join(t.text.split()) for t in doc)
    assert {token.idx for token in doc} <= cluster_ends(text)
    assert all(token.tag_ and token.pos_ for token in doc)
    analysis = Analyzer(bundled[name])(text)
    assert analysis.lattice == doc._.lattice


@settings(max_examples=1000)
@given(st.text(AWKWARD, max_size=8))
def test_units_are_the_visible_grapheme_clusters(text):
    ends = sorted(cluster_ends(text))
    invisible = regex.compile(r"[\s\p{Default_Ignorable_Code_Point}]+")
    clusters = pairwise(ends)
    assert Alphabet().spans(text) == [c for c in clusters if not invisible.fullmatch(text, *c)]


def test_every_code_point_passes_through(ja):
    text = "".join(chr(code) for code in range(0x110000) if not 0xD800 <= code < 0xE000)
    words = Analyzer(ja)(text).words
    ignored = regex.compile(r"[\s\x1c-\x1f\p{Default_Ignorable_Code_Point}]")
    assert ignored.sub("", "".join(words)) == ignored.sub("", text)


@pytest.mark.parametrize(
    "usual, other",
    [
        ("ガイドブックを３冊買った。", "ｶﾞｲﾄﾞﾌﾞｯｸを3冊買った｡"),
        ("ＧＰＵが速い", "GPUが速い"),
        ("日本人", "\u2f47本\u2f08"),
        *[
            (text, unicodedata.normalize("NFD", text))
            for text in ["ぶどうパンが好きです", "caféで한국어を学ぶ", "Việtの料理"]
        ],
    ],
)
def test_other_spellings_get_the_same_analysis(ja, usual, other):
    def analysis(text):
        return [(unicodedata.normalize("NFKC", t.text), t.tag_, t._.confidence) for t in ja(text)]

    assert usual != other
    assert analysis(other) == analysis(usual)


@pytest.mark.parametrize("invisible", ["\ufeff", "\u200b", "\u2060", "\xad", "\u200e", "\u200d"])
def test_an_invisible_character_does_not_change_its_neighbours(zh, invisible):
    text = "他在北京大学研究生命科学。"
    expected = [(edge.text, edge.tag, edge.prob) for edge in zh(text)._.lattice.best.edges]
    for at in range(len(text) + 1):
        best = zh(text[:at] + invisible + text[at:])._.lattice.best
        assert [(e.text.replace(invisible, ""), e.tag, e.prob) for e in best.edges] == expected


@given(st.lists(st.text("他在北京工作的确实理。 1a", max_size=12), max_size=4))
def test_a_line_does_not_depend_on_the_lines_around_it(zh, lines):
    together = zh("\n".join(lines))._.lattice.best.edges
    apart = [edge for doc in zh.pipe(lines) for edge in doc._.lattice.best.edges]
    assert [(e.text, e.tag) for e in together] == [(e.text, e.tag) for e in apart]
    assert [e.prob for e in together] == pytest.approx([e.prob for e in apart])


def test_a_lone_surrogate_is_refused_with_its_position(zh):
    for analyse in (zh, Analyzer(zh)):
        with pytest.raises(InputError, match=r"U\+D83D at position 2"):
            analyse("你好\ud83d吗")
