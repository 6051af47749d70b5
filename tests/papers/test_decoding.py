"""The perceptron reranker's searches, against brute force."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from spacy_lattice.papers.jiang2008.perceptron_reranker import PerceptronReranker
from spacy_lattice.papers.meng2012.joint_perceptron import JointPerceptron
from spacy_lattice.papers.shared.history_templates import HistoryFeatures
from spacy_lattice.papers.shared.search_settings import BestPaths, CubePruning, InDegree, Stacks
from spacy_lattice.stages.rerank.settings import Viterbi

seeds, sizes = st.integers(0, 2**32), st.integers(1, 5)
BASELINE = 0.5


def rerank(world, search, degree):
    """The reranked lattice, the paths that it was given, and their true scores."""
    generator = JointPerceptron(search=InDegree(degree), temperature=1)
    first = generator.compile(world.character_weights(4 * world.n_tags), world.resources)
    reranker = PerceptronReranker(
        HistoryFeatures(world.path_templates), search=search, temperature=1
    )
    second = reranker.compile({"templates": [], **world.path_weights(BASELINE)}, world.resources)
    paths = list(filter(set(world.edges(world.run([first]))).issuperset, world.analyses()))

    def score(path):
        return BASELINE * world.local_score(path) + world.path_score(path)

    return world.run([first, second]), paths, score


@pytest.mark.parametrize("search", [CubePruning(500), Stacks(500, 1e9), BestPaths(500)])
@settings(max_examples=25)
@given(seed=seeds, size=sizes, degree=st.integers(1, 8))
def test_a_wide_beam_is_exact(make_world, search, seed, size, degree):
    world = make_world(seed, size, 2)
    lattice, paths, score = rerank(world, search, degree)
    assert score(world.best(lattice)) == max(map(score, paths))
    assert lattice.k_best(1) == [lattice.best()]


@settings(max_examples=25)
@given(seeds, sizes)
def test_templates_may_read_the_corpus_counts(make_world, seed, size):
    world = make_world(seed, size, 2, ["tag_count tag", "previous2.seen previous.count count"])
    lattice, paths, score = rerank(world, CubePruning(500), 8)
    assert score(world.best(lattice)) == max(map(score, paths))


@settings(max_examples=25)
@given(seeds, sizes, st.integers(1, 3))
def test_a_narrow_cube_is_exact_without_history(make_world, seed, size, beam):
    world = make_world(seed, size, 2, ["word tag"])
    lattice, paths, score = rerank(world, CubePruning(beam), 8)
    assert score(world.best(lattice)) == max(map(score, paths))


@settings(max_examples=25)
@given(seeds, sizes, st.integers(1, 10))
def test_a_list_offers_only_the_n_best(make_world, seed, size, n):
    world = make_world(seed, size, 2)
    lattice, paths, score = rerank(world, BestPaths(n), 10)
    paths.sort(key=world.local_score, reverse=True)
    assume(len(paths) <= n or world.local_score(paths[n - 1]) != world.local_score(paths[n]))
    assert score(world.best(lattice)) == max(map(score, paths[:n]))


@settings(max_examples=25)
@given(seeds, sizes)
def test_viterbi_gives_every_path_its_score(make_world, seed, size):
    world = make_world(seed, size, 2, ["word tag", "previous.tag tag", "previous.word word"])
    lattice, paths, score = rerank(world, Viterbi(), 6)
    assert lattice.scores(lattice.k_best(500)) == sorted(map(score, paths), reverse=True)
    assert score(world.best(lattice)) == max(map(score, paths))
