"""The character CRF's word probabilities against a sum over all segmentations."""

import math
from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_lattice.analysis.preprocessor import Preprocessor
from spacy_lattice.engine.constraints import make_constraints
from spacy_lattice.engine.engine import Engine
from spacy_lattice.engine.resources import SharedResources
from spacy_lattice.engine.stage import GivenWords
from spacy_lattice.lattice.words import best_path
from spacy_lattice.stages.words.kernel import LikelyWordsStage
from spacy_lattice.stages.words.trainer import ChainSamples

CHARACTERS = "甲乙丙丁戊己庚辛"
BEGIN, MIDDLE, END, SINGLE = range(4)
SCALE = 0.03
SCANNER = Preprocessor().without_user_words(SharedResources()).scanner


def make_weights(values, steps):
    """One feature for each character, with a weight for each place."""
    samples = ChainSamples(["char[i]"], None)
    Engine(SCANNER, [GivenWords(), samples]).analyse(CHARACTERS, make_constraints(len(CHARACTERS)))
    return {
        "templates": ["char[i]"],
        "keys": samples.index.keys,
        "sizes": samples.index.sizes,
        "counts": np.full(len(CHARACTERS), 4, np.uint8),
        "places": np.tile(np.arange(4, dtype=np.uint8), len(CHARACTERS)),
        "values": values.astype(np.int8).ravel(),
        "scale": SCALE,
        "width": 4,
        "dense": np.vstack([steps, np.zeros((6, 4))]).astype(np.float32),
    }


def segmentations(length, values, steps, cuts, joins):
    """The words of each, and its weight."""
    for inner in product([False, True], repeat=length - 1):
        cut = [True, *inner, True]
        if not all(cut[at] for at in cuts) or any(cut[at] for at in joins):
            continue
        places = [[[MIDDLE, END], [BEGIN, SINGLE]][cut[i]][cut[i + 1]] for i in range(length)]
        score = sum(SCALE * values[i, place] for i, place in enumerate(places))
        score += sum(steps[int(cut[i + 2]), places[i]] for i in range(length - 1))
        yield list(pairwise(at for at in range(length + 1) if cut[at])), math.exp(score)


def word_probabilities(*case):
    totals, total = {}, 0
    for words, weight in segmentations(*case):
        for word in words:
            totals[word] = totals.get(word, 0) + weight
        total += weight
    return {word: weight / total for word, weight in totals.items()}


@given(st.integers(1, 8), st.integers(0, 2**32), st.sampled_from([1e-9, 0.05, 0.3, 1.0]))
def test_words_have_their_exact_probabilities_and_form_a_path(length, seed, threshold):
    random = np.random.default_rng(seed)
    values, steps = random.integers(-60, 60, (8, 4)), random.uniform(-1, 1, (2, 4))
    marks = random.choice(3, length + 1, p=[0.7, 0.15, 0.15])
    cuts, joins = ([at for at in range(1, length) if marks[at] == kind] for kind in (1, 2))
    expected = word_probabilities(length, values, steps, cuts, joins)

    engine = Engine(SCANNER, [LikelyWordsStage(make_weights(values, steps), None, threshold)])
    lattice = engine.analyse(CHARACTERS[:length], make_constraints(length, (), cuts, joins))
    found = {
        (start, end): p for start, end, p in lattice.edges[["start", "end", "word_prob"]].tolist()
    }
    assert found == pytest.approx({word: expected[word] for word in found}, rel=1e-3)
    assert "".join(best_path(None, lattice).words) == CHARACTERS[:length]

    likely = {word for word, prob in expected.items() if prob > threshold * 1.01}
    reached, reaching = {0}, {length}
    for start, end in sorted(likely):
        reached |= {end} if start in reached else set()
    for start, end in sorted(likely, reverse=True):
        reaching |= {start} if end in reaching else set()
    assert {(a, b) for a, b in likely if a in reached and b in reaching} <= found.keys()


@given(st.integers(1, 8), st.integers(0, 2**32), st.sampled_from([1e-9, 0.05]))
def test_words_score_their_share_of_a_boundary_and_the_best_path_sums_highest(
    length, seed, threshold
):
    random = np.random.default_rng(seed)
    values, steps = random.integers(-127, 127, (8, 4)), random.uniform(-6, 6, (2, 4))
    probs = word_probabilities(length, values, steps, [], [])
    engine = Engine(SCANNER, [LikelyWordsStage(make_weights(values, steps), None, threshold)])
    edges = engine.analyse(CHARACTERS[:length], make_constraints(length)).edges
    scores = {(start, end): s for start, end, s in edges[["start", "end", "score"]].tolist()}
    for (start, end), score in scores.items():
        boundary = sum(prob for word, prob in probs.items() if word[0] == start)
        assert score == pytest.approx(math.log(probs[start, end] / boundary), abs=1e-4)
    paths = [words for words, _ in segmentations(length, values, steps, [], [])]
    totals = [sum(scores.get(word, -math.inf) for word in words) for words in paths]
    assert edges["score"][edges["best"] == 1].sum() == pytest.approx(max(totals), abs=1e-5)
