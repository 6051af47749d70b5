from collections import defaultdict

import pytest

from spacy_lattice import Analyzer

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
