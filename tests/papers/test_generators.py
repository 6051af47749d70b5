"""In-degree pruning, n-best lists, α-best segmentations and stack decoding, against brute force."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from spacy_lattice.engine.constraints import make_constraints
from spacy_lattice.papers.kaji2013.boundary_perceptron import BoundaryPerceptron
from spacy_lattice.papers.meng2012.joint_perceptron import JointPerceptron
from spacy_lattice.papers.shared.history_templates import HistoryFeatures
from spacy_lattice.papers.shared.search_settings import BestPaths, InDegree, Stacks

seeds, sizes, tag_counts = st.integers(0, 2**32), st.integers(1, 5), st.integers(1, 3)


def top(items, score, n):
    """The n best, unless a tie makes that a matter of choice."""
    ranked = sorted(items, key=score, reverse=True)
    assume(len(ranked) <= n or score(ranked[n - 1]) != score(ranked[n]))
    return ranked[:n]


def union(analyses):
    return sorted({edge for analysis in analyses for edge in analysis})


@settings(max_examples=35)
@given(seeds, sizes, tag_counts, st.integers(1, 6), st.integers(1, 5))
def test_in_degree_pruning(make_world, seed, size, n_tags, degree, max_length):
    world = make_world(seed, size, n_tags)
    config = JointPerceptron(search=InDegree(degree), max_length=max_length)
    lattice = world.run([config.compile(world.character_weights(4 * n_tags), world.resources)])

    analyses, best_with = world.analyses(max_length), {}
    for prefix in {analysis[:n] for analysis in analyses for n in range(1, len(analysis) + 1)}:
        best_with[prefix[-1]] = max(best_with.get(prefix[-1], -np.inf), world.local_score(prefix))
    kept = {
        edge
        for end in range(1, size + 1)
        for edge in top([edge for edge in best_with if edge[1] == end], best_with.get, degree)
    }
    assert sorted(world.edges(lattice)) == union(filter(kept.issuperset, analyses))
    assert world.local_score(world.best(lattice)) == max(map(world.local_score, analyses))


@settings(max_examples=35)
@given(seeds, sizes, tag_counts, st.integers(1, 30))
def test_joint_n_best(make_world, seed, size, n_tags, n):
    world = make_world(seed, size, n_tags)
    config = JointPerceptron(search=BestPaths(n), temperature=1)
    lattice = world.run([config.compile(world.character_weights(4 * n_tags), world.resources)])
    expected = top(world.analyses(), world.local_score, n)
    assert sorted(world.edges(lattice)) == union(expected)
    assert lattice.scores(lattice.k_best(n)) == list(map(world.local_score, expected))


@settings(max_examples=35)
@given(seeds, st.integers(1, 8), st.integers(1, 20))
def test_alpha_best_segmentations(make_world, seed, size, alpha):
    world = make_world(seed, size, 1)
    weights = world.character_weights(2)
    weights["dense"][:2] = bigrams = np.random.default_rng(seed).integers(-99, 99, (2, 2))

    def score(analysis):
        marks = [int(i > start) for start, end, _ in analysis for i in range(start, end)]
        own = sum(world.rows[i][mark] for i, mark in enumerate(marks))
        return own + sum(bigrams[pair] for pair in pairwise(marks))

    config = BoundaryPerceptron(search=BestPaths(alpha), temperature=1)
    lattice = world.run([config.compile(weights, world.resources)])
    expected = top(world.analyses(), score, alpha)
    assert sorted(world.edges(lattice)) == union(expected)
    assert lattice.scores(lattice.k_best(alpha)) == list(map(score, expected))


def decode_with_stacks(world, search):
    weights = world.character_weights(4 * world.n_tags) | world.path_weights()
    config = JointPerceptron(path_features=HistoryFeatures(world.path_templates), search=search)
    lattice = world.run([config.compile(weights, world.resources)])
    return lattice, lambda analysis: world.local_score(analysis) + world.path_score(analysis)


@settings(max_examples=35)
@given(seeds, sizes, st.integers(1, 2))
def test_wide_stacks_are_exact(make_world, seed, size, n_tags):
    world = make_world(seed, size, n_tags)
    lattice, score = decode_with_stacks(world, Stacks(1000, 1e9, 1000))
    assert score(world.best(lattice)) == max(map(score, world.analyses()))


@settings(max_examples=35)
@given(seeds, sizes, st.integers(1, 2), st.integers(1, 6), st.sampled_from([0, 100, 1000]))
def test_histogram_and_threshold_pruning(make_world, seed, size, n_tags, capacity, threshold):
    world = make_world(seed, size, n_tags)
    lattice, score = decode_with_stacks(world, Stacks(capacity, threshold, 1000))
    stacks = [[()]]
    for end in range(1, size + 1):
        edges = [(start, end, label) for start in range(end) for label in range(n_tags)]
        stack = top([(*path, edge) for edge in edges for path in stacks[edge[0]]], score, capacity)
        stacks.append([path for path in stack if score(path) >= score(stack[0]) - threshold])
    assert sorted(world.edges(lattice)) == union(stacks[-1])
    assert score(world.best(lattice)) == score(stacks[-1][0])


@pytest.mark.parametrize("search", [InDegree(2), BestPaths(3), Stacks(3)])
@settings(max_examples=35)
@given(seed=seeds, start=st.integers(0, 2), length=st.integers(1, 3))
def test_a_pinned_word_keeps_its_tag_beyond_max_length(make_world, search, seed, start, length):
    world = make_world(seed, 5, 2, [])
    weights = world.character_weights(8) | world.path_weights()
    stage = JointPerceptron(search=search, max_length=2).compile(weights, world.resources)
    end = start + length
    lattice = world.run(
        [stage], make_constraints(5, [(start, end, world.resources.tags.filter_for("T1"))])
    )
    rest = [edge for edge in world.edges(lattice) if edge != (start, end, 1)]
    assert all(edge[1] <= start or edge[0] >= end for edge in rest)
    allowed = [
        analysis
        for analysis in world.analyses()
        if (start, end, 1) in analysis and all(e - s <= 2 or s == start for s, e, _ in analysis)
    ]
    assert world.local_score(world.best(lattice)) == max(map(world.local_score, allowed))
