from hypothesis import given
from hypothesis import strategies as st

from spacy_lattice.characters.alphabet import Alphabet, usual_ideographs
from spacy_lattice.lexicons.entry import Entry
from spacy_lattice.lexicons.families import find_families
from spacy_lattice.lexicons.listings import build_lexicon

ALPHABET = Alphabet()


@given(st.sets(st.text("甲乙丙", min_size=1, max_size=5)), st.text("甲乙丙"), st.integers(1, 40))
def test_the_lexicon_finds_every_occurrence(words, piece, times):
    text = piece * times  # long enough to cross the matcher's blocks
    lexicon = build_lexicon(map(Entry, words), ALPHABET)
    expected = [(i, i + len(w)) for i in range(len(text)) for w in words if text.startswith(w, i)]
    assert lexicon.find_words(ALPHABET, text) == sorted(expected)


def test_the_lexicon_sees_through_width_and_variants_but_not_through_spaces():
    alphabet = Alphabet([(ord("學"), ord("学"))])
    lexicon = build_lexicon([Entry("学生"), Entry("5G"), Entry("a b")], alphabet)
    assert lexicon.find_words(alphabet, "學生 学 生５Ｇ ab a b") == [(0, 2), (6, 8), (12, 15)]


def test_characters_that_are_used_alike_share_a_family():
    characters = list(dict.fromkeys(usual_ideographs(chr(0x6000 + i)) for i in range(400)))
    entries = [Entry(c + ending, f"t{i % 8}") for i, c in enumerate(characters) for ending in "abc"]
    families = dict(find_families(entries, ALPHABET).tolist())
    by_tag = [{families[ord(c)] for c in characters[tag::8]} for tag in range(8)]
    assert all(len(group) == 1 for group in by_tag)
    assert len(set.union(*by_tag)) == 8
