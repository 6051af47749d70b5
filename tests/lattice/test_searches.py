"""Each search against brute force, on random lattices."""

import math
import struct
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_lattice import Lattice
from spacy_lattice.lattice.format import with_checksum
from spacy_lattice.lattice.packed import EDGE, PackedLattice
from spacy_lattice.lattice.segmentations import best_segmentations
from spacy_lattice.sentence import Sentence, Word

TAGS = "ABC"
# Few distinct scores, so that ties are common.
scores = st.sampled_from([-3.0, -1.0, -0.5, 0.0, 0.25, 2.0])


def all_paths(edges, end, node=0):
    if node == end:
        yield []
    for i, (start, stop, _) in enumerate(edges):
        if start == node:
            yield from ([i, *rest] for rest in all_paths(edges, end, stop))


@st.composite
def segmentations(draw, length):
    cuts = sorted({0, length} | draw(st.sets(st.integers(0, length))))
    return [(a, b, draw(st.integers(0, 2))) for a, b in pairwise(cuts)]


@st.composite
def lattices(draw):
    """A packed lattice, and every path of it with its score."""
    length = draw(st.integers(1, 6))
    seeds = draw(st.lists(segmentations(length), min_size=1, max_size=4))
    edges = sorted({edge for path in seeds for edge in path})
    own = [draw(scores) for _ in edges]
    pairs = [
        (p, e) for e in range(len(edges)) for p in range(len(edges)) if edges[p][1] == edges[e][0]
    ]
    transitions = {pair: draw(scores) for pair in pairs} if draw(st.booleans()) else {}
    paths = {
        tuple(path): sum(own[i] for i in path)
        + sum(transitions.get(pair, 0) for pair in pairwise(path))
        for path in all_paths(edges, length)
    }
    best = max(paths, key=paths.get)
    rows = [
        (a, b, a, b, 0, 0, tag, i in best, 1, 0, 0, own[i]) for i, (a, b, tag) in enumerate(edges)
    ]
    names = b"".join(struct.pack("<HH", i, 2) + f"{tag}\t".encode() for i, tag in enumerate(TAGS))
    sizes = (length, len(edges), len(transitions), len(names), 0, 0)
    data = b"".join(
        [
            struct.pack("<4sHBBQ6I", b"WLAT", 1, 3, 0, 0, *sizes),
            "abcdef"[:length].encode("utf-32-le"),
            np.array(rows, EDGE).tobytes(),
            np.array(list(transitions.values()), np.float32).tobytes(),
            names + bytes(-len(names) % 4),
        ]
    )
    return PackedLattice(with_checksum(data)), edges, paths


@given(lattices(), st.integers(1, 40))
def test_k_best_gives_the_best_distinct_paths_in_order(lattice, k):
    packed, _, paths = lattice
    found = [tuple(path) for path in packed.k_best(k)]
    assert len(set(found)) == len(found)
    assert [paths[path] for path in found] == sorted(paths.values(), reverse=True)[:k]


@given(lattices())
def test_each_segmentation_comes_once_with_its_best_tags_in_order(lattice):
    packed, edges, paths = lattice
    expected = {}
    for path in sorted(paths, key=paths.get, reverse=True):
        expected.setdefault(tuple(edges[i][1] for i in path), paths[path])
    found = [(tuple(edges[i][1] for i in p), paths[tuple(p)]) for p in best_segmentations(packed)]
    assert sorted(found) == sorted(expected.items())
    assert [score for _, score in found] == list(expected.values())
    view = Lattice(packed)
    first = view.nbest(3, by="words")
    assert first[0] == view.best
    assert len({tuple(path.words) for path in first}) == min(3, len(expected))


@given(lattices())
def test_marginals_sum_the_paths_through_each_edge(lattice):
    packed, edges, paths = lattice
    total = sum(map(math.exp, paths.values()))
    expected = [
        sum(math.exp(score) for path, score in paths.items() if edge in path) / total
        for edge in range(len(edges))
    ]
    probs, log_total = packed.marginals()
    assert probs == pytest.approx(expected)
    assert log_total == pytest.approx(math.log(total))


@given(lattices())
def test_nbest_starts_with_best_and_its_scores_are_log_probabilities(lattice):
    packed, _, paths = lattice
    view = Lattice(packed)
    found = view.nbest(10_000)
    assert found[0] == view.best
    assert len(set(found)) == len(paths)
    assert sum(math.exp(path.score) for path in found) == pytest.approx(1)


@given(lattices(), st.data())
def test_oracle_has_the_highest_f_measure(lattice, data):
    packed, edges, paths = lattice
    gold = data.draw(segmentations(len(packed.text)))

    def f_measure(words):
        return 2 * len(set(words) & set(gold)) / (len(words) + len(gold))

    sentence = Sentence(packed.text, tuple(Word(a, b, TAGS[tag]) for a, b, tag in gold))
    oracle = Lattice(packed).oracle(sentence)
    found = [(edge.start, edge.end, TAGS.index(edge.tag)) for edge in oracle.edges]
    assert tuple(map(edges.index, found)) in paths
    assert f_measure(found) == pytest.approx(max(f_measure([edges[i] for i in p]) for p in paths))
