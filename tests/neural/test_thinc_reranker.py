"""A user's features, and a user's thinc Model, in the reranker."""

import math
import re
import shlex
import shutil
import subprocess
import sys
from itertools import product

import numpy as np
import pytest
import spacy
from spacy.cli.package import package
from thinc.api import Linear, Model, PyTorchWrapper, Ragged, chain, with_array

from spacy_lattice import Analyzer, InputError
from spacy_lattice.analysis.pipeline import CompiledPipeline
from spacy_lattice.cli.app import app
from spacy_lattice.neural.edge_features import build_edge_features
from spacy_lattice.neural.path_loss import path_loss
from spacy_lattice.neural.scorer import load_scorer, score_lattices, scorer_to_dict

SCORER = "components.lattice_reranker.model.scorer"
# The tag of 报告 depends on the last character, which is too far away for the default features.
TAGS = {"！": "VERB", "。": "NOUN"}
TEXTS = [f"他报告今天明天在北京{mark}" for mark in TAGS]
ODD_TEXTS = ["", "  ", "Café\u200b 😀\n\n我们\t喜欢𠮷", "研究生命起源" * 40]


def last_character(edge, lattice):
    return [f"{edge.text} {edge.tag} {lattice.text[-1]}"]


def edge_vectors(model, lattices, is_train):
    arrays = [
        np.array(
            [
                [(edge.text, edge.tag, one.text[-1]) == ("报告", *pair) for pair in PAIRS]
                for edge in one.edges
            ],
            np.float32,
        )
        for one in lattices
    ]
    return arrays, lambda gradients: []


def make_network(layer):
    if layer == "torch":
        import torch

        last = PyTorchWrapper(torch.nn.Linear(len(PAIRS), 1))
    else:
        last = Linear(1)  # its width is inferred
    return chain(Model("edge_vectors", edge_vectors), with_array(last))


PAIRS = list(product(TAGS.values(), TAGS))
spacy.registry.misc("tests.last_character.v1", func=lambda: last_character)
spacy.registry.architectures("tests.network.v1", func=make_network)


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    path = tmp_path_factory.mktemp("corpus") / "corpus.txt"
    # Sentences of one shape share a fold, so the lengths differ.
    lines = [
        f"{who}/PRON 报告/{tag} {'今天/NOUN 明天/NOUN ' * n}在/ADP 北京/PROPN {mark}/PUNCT\n"
        for who, n in product("我你他她它", range(1, 5))
        for mark, tag in TAGS.items()
    ]
    path.write_text("".join(lines), encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def train(train_pipeline, corpus):
    paths = dict.fromkeys(["paths.train", "paths.dev"], str(corpus))
    settings = paths | {"training.optimizer.learn_rate": 0.2, "training.max_epochs": 3}
    return lambda scorer: train_pipeline(settings | scorer, "features.cfg")


@pytest.fixture(scope="module")
def path(train):
    return train({f"{SCORER}.features": {"@misc": "tests.last_character.v1"}})


def second_tags(model):
    return [analysis.tags[1] for analysis in Analyzer(model).pipe(TEXTS)]


def tokens(doc):
    return [(token.text, token.tag_) for token in doc]


def test_a_feature_mends_what_the_default_reranker_cannot(train, path):
    assert second_tags(path) == ["VERB", "NOUN"]
    spacy.registry.misc("tests.nothing.v1", func=lambda: lambda edge, lattice: [])
    without = train({f"{SCORER}.features": {"@misc": "tests.nothing.v1"}})
    assert len(set(second_tags(without))) == 1


@pytest.mark.parametrize("layer", ["thinc", "torch"])
def test_any_thinc_model_is_trained_and_stored_without_a_pickle(train, layer):
    if layer == "torch":
        pytest.importorskip("torch")
    model = train({SCORER: {"@architectures": "tests.network.v1", "layer": layer}})
    assert second_tags(model) == ["VERB", "NOUN"]
    assert b"data.pkl" not in spacy.load(model).to_bytes()


def test_every_way_to_run_it_agrees(path):
    nlp, texts = spacy.load(path), TEXTS + ODD_TEXTS
    expected = [tokens(nlp(text)) for text in texts]
    assert list(map(tokens, nlp.pipe(texts))) == expected
    assert list(map(tokens, nlp.pipe(map(nlp.make_doc, texts)))) == expected
    copy = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    assert list(map(tokens, copy.pipe(texts))) == expected
    words = [[word for word, tag in doc if tag != "_SP"] for doc in expected]
    assert [one.words for one in Analyzer(path).pipe(texts, batch_size=1, threads=2)] == words


def test_confidence_nbest_and_user_words_follow_the_new_scores(path):
    nlp = spacy.load(path)
    nlp.tokenizer.add_words(["在北"])
    for doc, tag in zip(nlp.pipe(TEXTS), TAGS.values(), strict=True):
        paths = doc._.lattice.nbest(10_000)
        assert paths[0].tags == [token.tag_ for token in doc] and doc[1].tag_ == tag
        assert all("在北" in one.words for one in paths)
        share = sum(math.exp(one.score) for one in paths if one.tags[1] == tag)
        assert doc[1]._.confidence == pytest.approx(share, abs=0.01) and share > 0.8


def test_fine_tuning_keeps_what_the_scorer_has_learnt(path, tmp_path):
    (tmp_path / "new.txt").write_text("我/PRON 在/ADP 杭州/PROPN\n", encoding="utf-8")
    arguments = ["train", tmp_path / "new.txt", "--base", path, "-o", tmp_path / "out"]
    app(list(map(str, arguments)), standalone_mode=False)
    assert second_tags(tmp_path / "out") == ["VERB", "NOUN"]


def test_another_scorer_than_the_trained_one_is_refused(path):
    with pytest.raises(InputError, match="size"):
        Analyzer(path, config={f"{SCORER}.size": 16})
    with pytest.raises(InputError, match="its scorer is edge_features"):
        Analyzer(path, config={SCORER: {"@architectures": "tests.network.v1", "layer": "thinc"}})


def test_weights_of_another_shape_are_refused(lattice):
    scorer = build_edge_features(last_character, 8).initialize()
    load_scorer(scorer, scorer_to_dict(scorer) | {"0 param W": np.zeros(0)})
    with pytest.raises(InputError, match="do not fit"):
        score_lattices(scorer, [lattice], False)


@pytest.fixture(scope="module")
def lattice(demo_path):
    return CompiledPipeline.load(demo_path).analyse("甲乙丙")


@pytest.mark.parametrize(
    "scorer, cause",
    [
        (build_edge_features(lambda edge, lattice: edge.text), "must give a list of strings"),
        (build_edge_features(lambda edge, lattice: [1]), r"gave \[1\]"),
        (build_edge_features(lambda edge, lattice: edge.text[7]), r"line \d+: IndexError.*甲"),
        (Model("short", lambda _, X, is_train: ([np.zeros(1)], None)), "a score for each edge"),
        (
            Model("nan", lambda _, X, is_train: (np.full(len(X[0].edges), np.nan), None)),
            "the score nan",
        ),
    ],
)
def test_a_scorer_that_misbehaves_gets_a_clear_error(lattice, scorer, cause):
    with pytest.raises(InputError, match=cause):
        score_lattices(scorer.initialize(), [lattice], False)


def test_a_scorer_gets_its_gradient_in_the_shape_that_it_gave(lattice):
    count = len(lattice.edges)
    output = Ragged(np.arange(2 * count, dtype="f")[:, None], np.array([count, count], "i"))
    scorer = Model("ragged", lambda model, X, is_train: (output, lambda gradient: gradient))
    scores, learn = score_lattices(scorer, [lattice, lattice], True)
    assert scores[1].tolist() == list(range(count, 2 * count))
    assert learn(scores).dataXd.tolist() == output.dataXd.tolist()


@pytest.mark.parametrize("seed", range(8))
def test_the_loss_and_its_gradient_by_brute_force(lattice, seed):
    random, count = np.random.default_rng(seed), len(lattice.edges)
    scores, rewards = random.normal(0, 3, count), random.integers(-3, 2, count) * (seed > 0)
    paths = lattice.k_best(10_000)
    assert 3 < len(paths) < 10_000
    uses = np.array([np.bincount(path, minlength=count) for path in paths])
    weights = np.exp(np.array(lattice.scores(paths)) + uses @ scores)
    targets = weights * (uses @ rewards == (uses @ rewards).max())
    loss, gradient = path_loss(lattice, scores, rewards)
    assert loss == pytest.approx(math.log(weights.sum() / targets.sum()), abs=2e-3)
    expected = (weights / weights.sum() - targets / targets.sum()) @ uses
    assert gradient == pytest.approx(expected, abs=2e-3)


def test_the_manuals_experiment_runs_and_can_be_packaged(root, tmp_path):
    page = (root / "docs/experiments.md").read_text("utf-8")
    features, network = re.findall(r"(?s)```python\n(.*?)```", page)
    (tmp_path / "features.py").write_text(features, "utf-8")
    for split in ("train", "dev"):
        shutil.copy(root / f"assets/demo/{split}.txt", tmp_path)

    def run(*arguments):
        done = subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    commands = re.search(r"(?s)```sh\n(.*?)```", page)[1].replace("\\\n", "").splitlines()
    printed = [run("-m", "spacy_lattice", *shlex.split(line)[1:]) for line in commands]
    assert "Joint F1 differs by" in printed[-1]

    (tmp_path / "packages").mkdir()
    code = [tmp_path / "features.py"]
    package(tmp_path / "mine", tmp_path / "packages", code_paths=code, name="a", create_sdist=False)
    folder = next((tmp_path / "packages").iterdir())
    shutil.copy(folder / "meta.json", folder / "zh_a")  # as its setup.py does
    program = f"import sys; sys.path.append({str(folder)!r}); import zh_a; "
    assert run("-c", program + "print(zh_a.load()('我在北京')[2].tag_)") == "PROPN\n"

    exec(network, {})
    arguments = ["train", tmp_path / "train.txt", "--lang", "zh", "--config", "features"]
    arguments += [f"--{SCORER}", '{"@architectures": "my.network.v1", "width": 8}']
    app(list(map(str, [*arguments, "-o", tmp_path / "network"])), standalone_mode=False)
    assert Analyzer(tmp_path / "network")("我在北京").tags == ["PRON", "ADP", "PROPN"]
