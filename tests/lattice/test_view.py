import math
import pickle
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from spacy.tokens import Doc

from spacy_lattice import InputError, Lattice
from spacy_lattice.lattice.format import with_checksum
from spacy_lattice.lattice.packed import PackedLattice
from spacy_lattice.lattice.user_data import LATTICE_KEY

TEXT = "研究生命的起源很重要。\n  他说的确实 在理\n"


def test_best_is_the_docs_words_without_whitespace(zh):
    doc = zh(TEXT)
    words = [token for token in doc if not token.is_space]
    best = doc._.lattice.best
    assert best.words == [token.text for token in words]
    assert best.tags == [token.tag_ for token in words]
    assert [edge.prob for edge in best.edges] == [token._.confidence for token in words]
    assert {token._.confidence for token in doc if token.is_space} == {None}


@pytest.mark.parametrize("disable", [[], ["lattice_reranker"], ["lattice_tagger"]])
def test_at_every_stage_the_edges_over_a_character_share_its_probability(zh, disable):
    lattice = zh(TEXT, disable=disable)._.lattice
    covering = Counter()
    for edge in lattice.edges:
        assert edge.text == TEXT[edge.start : edge.end]
        covering.update(dict.fromkeys(range(edge.start, edge.end), edge.prob))
    assert covering == pytest.approx({i: 1 for i, c in enumerate(TEXT) if not c.isspace()})
    paths = lattice.nbest(20)
    assert len(paths) > 1
    assert paths[0].score == pytest.approx(max(path.score for path in paths))


def test_viterbi_finds_the_best_of_all_paths(bundled):
    for name, text in [("zh", "他说的确实在理"), ("ja", "うらにわにはにわ"), ("th", "ตากลมมาก")]:
        lattice = bundled[name](text)._.lattice
        paths = lattice.nbest(10_000)
        assert sum(math.exp(path.score) for path in paths) == pytest.approx(1)
        assert lattice.best.score == max(path.score for path in paths)


def test_any_path_turns_into_a_doc(zh):
    for path in zh(TEXT)._.lattice.nbest(5):
        doc = path.to_doc(zh.vocab)
        assert doc.text == TEXT
        assert [(t.text, t.tag_, t.pos_) for t in doc if not t.is_space] == [
            (edge.text, edge.tag, edge.pos) for edge in path.edges
        ]


def test_oracle_finds_a_gold_path_that_is_not_the_best(zh):
    lattice = zh(TEXT)._.lattice
    third = lattice.nbest(3)[2]
    spaced = Doc(zh.vocab, words=third.words, tags=third.tags, pos=third.pos)
    for gold in (third.to_doc(zh.vocab), spaced):
        oracle = lattice.oracle(gold)
        assert (oracle.words, oracle.tags) == (third.words, third.tags)
    with pytest.raises(InputError, match="is not the text"):
        lattice.oracle(zh("别的句子"))


def test_a_lattice_is_an_immutable_value(zh):
    lattice = zh(TEXT)._.lattice
    with pytest.raises(AttributeError):
        lattice.edges = ()
    with pytest.raises(AttributeError):
        lattice.best.edges[0].tag = "X"
    assert pickle.loads(pickle.dumps(lattice)) == lattice == Lattice.from_bytes(lattice.to_bytes())


def test_blank_text_has_one_empty_path(zh):
    lattice = zh(" \n")._.lattice
    assert (lattice.edges, lattice.best.words, lattice.best.score) == ((), [], 0)
    assert lattice.nbest(3) == [lattice.best] == [lattice.oracle(zh(" \n"))]


@pytest.mark.parametrize("n", [-1, 10_001])
def test_nbest_has_a_limit(zh, n):
    with pytest.raises(InputError, match="0 to 10000"):
        zh("好")._.lattice.nbest(n)


def test_a_newer_format_is_refused_with_both_versions(zh):
    data = zh(TEXT)._.lattice.to_bytes()
    with pytest.raises(InputError, match=r"version 7.*version 1"):
        Lattice.from_bytes(data[:4] + b"\x07\x00" + data[6:])


@given(st.data())
def test_damage_is_noticed(zh, data):
    stored = bytearray(zh(TEXT)._.lattice.to_bytes())
    at = data.draw(st.integers(0, len(stored) - 1))
    with pytest.raises(InputError):
        Lattice.from_bytes(bytes(stored[:at]))
    stored[at] ^= data.draw(st.integers(1, 255))
    with pytest.raises(InputError):
        Lattice.from_bytes(bytes(stored))


def test_an_edge_is_on_the_best_path_or_off_it(zh):
    stored = zh(TEXT)._.lattice.to_bytes()
    edges = PackedLattice(stored).edges
    damaged = edges.copy()
    damaged["best"] *= 2
    with pytest.raises(InputError, match="do not form paths"):
        Lattice.from_bytes(with_checksum(stored.replace(edges.tobytes(), damaged.tobytes())))


def test_a_damaged_part_of_speech_is_refused(zh):
    stored = with_checksum(zh(TEXT)._.lattice.to_bytes().replace(b"NOUN", b"NOUM"))
    with pytest.raises(InputError, match="lattice is damaged"):
        Lattice.from_bytes(stored).best.to_doc(zh.vocab)


@given(st.data())
def test_damage_behind_a_good_checksum_gives_an_error_or_a_whole_lattice(zh, data):
    doc = zh(TEXT, disable=data.draw(st.sampled_from([[], ["lattice_tagger"]])))
    stored = bytearray(doc.user_data[LATTICE_KEY])
    for _ in range(data.draw(st.integers(1, 3))):
        stored[data.draw(st.integers(6, len(stored) - 1))] = data.draw(st.integers(0, 255))
    doc.user_data[LATTICE_KEY] = with_checksum(bytes(stored))
    try:
        lattice = Lattice.from_bytes(doc.user_data[LATTICE_KEY])
        assert lattice.nbest(3)[0] == lattice.best
        assert len(zh(doc)) > 0
    except InputError as error:
        assert "lattice" in str(error)
