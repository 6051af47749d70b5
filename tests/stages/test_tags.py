from collections import defaultdict

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy_lattice.stages.tags.scorer import TagScorer

from spacy_lattice import Analyzer
from spacy_lattice.features.weights import RESERVED_SLOTS

WORDS, TAGS = "nlp.tokenizer.model.search", "components.lattice_tagger.model.search"
TEXTS = ["楼下小店的乒乓球拍卖完了。", "鲲鹏嘟嘟噜噜地翱翔，研究发展建设计划"]


def tag_scores(model, max_tags):
    """For each word of the tagger's lattices, the scores of its tags from the best down."""
    config = {"nlp.pipeline": ["lattice_tagger"], f"{TAGS}.max_tags": max_tags}
    scores = defaultdict(list)
    for analysis in Analyzer(model, config=config).batch(TEXTS):
        for edge in sorted(analysis.lattice.edges, key=lambda edge: -edge.score):
            scores[analysis.text, edge.start, edge.end].append(edge.score)
    return scores


@pytest.mark.parametrize("max_tags", [1, 2, 3])
def test_a_word_keeps_its_best_tags_up_to_the_limit(demo_path, max_tags):
    unlimited = tag_scores(demo_path, 0)
    assert max(map(len, unlimited.values())) > max_tags
    expected = {word: scores[:max_tags] for word, scores in unlimited.items()}
    assert tag_scores(demo_path, max_tags) == expected


def test_the_reranker_learns_from_the_lattices_of_the_train_threshold(train_pipeline, demo_path):
    def reranker(path):
        return (path / "lattice_reranker").read_bytes()

    small = {f"{WORDS}.threshold": 0.2, f"{TAGS}.threshold": 0.2, f"{TAGS}.max_tags": 1}
    as_default = {f"{WORDS}.train_threshold": 0.01, f"{TAGS}.train_threshold": 0.01}
    default = reranker(demo_path.with_name("model-last"))
    assert reranker(train_pipeline(small | as_default).with_name("model-last")) == default
    assert reranker(train_pipeline(small).with_name("model-last")) != default


@pytest.mark.parametrize("n_labels", [1, 16, 17, 36, 64, 65, 171, 192, 200, 400])
@settings(max_examples=10)
@given(seed=st.integers(0, 1000), n_templates=st.integers(1, 127), n_words=st.integers(1, 128))
def test_scores_are_the_sums_of_the_stored_weights(n_labels, seed, n_templates, n_words):
    dice = np.random.default_rng(seed)
    matrix = np.zeros((60, n_labels), np.int8)  # the last ten features are not stored
    for row in matrix[:50]:
        count = min(dice.choice([1, 2, 3, 8, 9, n_labels]), n_labels)
        row[dice.permutation(n_labels)[:count]] = dice.choice([-127, -3, 1, 127], count)
    keys = dice.integers(2**64, size=60, dtype=np.uint64)
    weights = {
        "keys": keys[:50],
        "sizes": np.ones(50, np.uint8),
        "counts": np.count_nonzero(matrix[:50], axis=1).astype(np.uint16),
        "places": matrix.nonzero()[1].astype(np.uint16),
        "values": matrix[matrix != 0],
        "scale": 1.0,
        "width": n_labels,
        "dense": np.zeros((RESERVED_SLOTS, n_labels)),
    }
    features = dice.integers(60, size=(n_templates, n_words))
    sums, tops = TagScorer(weights, n_templates).sums(keys[features])
    expected = matrix[features].sum(axis=0)
    assert sums[:, :n_labels].tolist() == expected.tolist()
    assert tops == expected.max(axis=1).tolist()
