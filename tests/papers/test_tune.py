"""`spacy-lattice tune`"""

import shutil
from itertools import product

import pytest
from typer.testing import CliRunner

from spacy_lattice import InputError
from spacy_lattice.analysis.pipeline import CompiledPipeline
from spacy_lattice.cli.app import app
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.evaluation.corpus import score_corpus
from spacy_lattice.evaluation.tuning import DOUBLINGS

ALPHA, BETA = "nlp.tokenizer.model.search.n", "components.lattice_tagger.model.search.beta"
NO_RERANKER = {"nlp.pipeline": ["lattice_tagger"], "training.max_epochs": 1}


@pytest.fixture(scope="module")
def dev(root):
    return root / "assets/demo/dev.txt"


@pytest.fixture(scope="module")
def kaji(train_pipeline):
    return train_pipeline(NO_RERANKER, "papers/kaji2013.cfg")


def tune(model, gold, coverage, *options):
    arguments = ["tune", str(model), str(gold), "--coverage", str(coverage), *options]
    return CliRunner().invoke(app, arguments, catch_exceptions=False).output


def measure(model, gold, config=None):
    scores = score_corpus(CompiledPipeline.load(model, config), list(read_corpus(gold))).to_dict()
    return scores["edges_per_word"], scores["edge_coverage"]


def test_it_finds_the_smallest_lattice_of_the_grid(kaji, dev):
    grid = {
        (alpha, beta): measure(kaji, dev, {ALPHA: alpha, BETA: beta})
        for alpha, beta in product(DOUBLINGS[:4], repeat=2)
    }
    coverage = grid[4, 2][1]
    assert coverage > grid[1, 1][1]
    alpha, beta = min((one for one in grid if grid[one][1] >= coverage), key=grid.get)
    before = (kaji / "config.cfg").read_bytes()
    assert tune(kaji, dev, coverage).splitlines()[:2] == [f"{ALPHA} = {alpha}", f"{BETA} = {beta}"]
    assert (kaji / "config.cfg").read_bytes() == before


@pytest.mark.parametrize(
    ("config", "setting"),
    [("default", "threshold"), ("papers/jiang2008", "degree"), ("papers/huang2007", "n")],
)
def test_the_written_model_has_the_reported_lattices(train_pipeline, dev, config, setting):
    model = train_pipeline(NO_RERANKER, f"{config}.cfg")
    before = measure(model, dev)
    output = tune(model, dev, 0.7, "--write")
    edges, coverage = measure(model, dev)
    assert f"search.{setting} = " in output
    assert f"Coverage {100 * coverage:.2f}% with {edges:.2f} edges a word" in output
    assert coverage >= 0.7 and edges < before[0]


def test_it_lifts_a_limit_on_a_words_tags(train_pipeline, dev):
    max_tags = "components.lattice_tagger.model.search.max_tags"
    model = train_pipeline({**NO_RERANKER, max_tags: 1})
    coverage = measure(model, dev, {max_tags: 0})[1]
    assert coverage > measure(model, dev)[1]
    assert f"{max_tags} = 0" in tune(model, dev, coverage, "--write")
    assert measure(model, dev)[1] >= coverage


def test_a_coverage_out_of_reach_writes_nothing(kaji, tmp_path):
    model = shutil.copytree(kaji, tmp_path / "model")
    (tmp_path / "gold.txt").write_text("他/PRON 在/ADP 北京/UNHEARD\n", encoding="utf-8")
    with pytest.raises(InputError, match="no setting covers 99%"):
        tune(model, tmp_path / "gold.txt", 0.99, "--write")
    assert (model / "config.cfg").read_bytes() == (kaji / "config.cfg").read_bytes()
