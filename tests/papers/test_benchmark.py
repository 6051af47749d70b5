"""The benchmark shares work between rows. Each must still be what its own command trains."""

import shlex
from importlib import import_module

import numpy as np
import pytest
import spacy
from typer.testing import CliRunner

from spacy_lattice.cli.app import app
from spacy_lattice.training.architecture import get_weights

# The last row is compared, after the others have left what it shares with them.
CASES = {
    "jiang2008": ["baseline", "in-degree 5", "20-best list"],
    "kaji2013": ["pruning, K = 20", "pruning, K = 5"],
    "meng2012": ["baseline", "stack size 5"],
    "huang2007": ["ngram+morph, once", "ngram+morph, collins"],
}


@pytest.fixture(autouse=True)
def benchmarks(root, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(root / "benchmarks")
    monkeypatch.chdir(tmp_path)


def assert_same(ours, theirs):
    assert ours.keys() == theirs.keys()
    for name, value in ours.items():
        if isinstance(value, dict):
            assert_same(value, theirs[name])
        else:
            assert np.array_equal(value, theirs[name]), name


@pytest.mark.parametrize("paper", CASES)
def test_a_row_has_the_weights_that_its_command_trains(paper, root, tmp_path):
    module = import_module(f"experiments.{paper}")
    demo = root / "assets/demo"
    files = {"train": demo / "train.txt", "dev": demo / "dev.txt", "test": demo / "dev.txt"}
    runner = module.Runner(files)
    for name in CASES[paper]:
        row = next(row for row in module.ROWS if row.name == name)
        overrides = {key: value for key, value in row.overrides.items() if key != "paths.lexicon"}
        row = row._replace(overrides=overrides | {"training.max_epochs": 3})
        runner.train(row, 0)
        trained = runner.train(row, 1)
    result = CliRunner().invoke(app, shlex.split(row.command(files, 1))[1:])
    assert result.exit_code == 0, result.output
    nlp = spacy.load(tmp_path / "model")
    stages = [nlp.tokenizer, *(component for _, component in nlp.pipeline)]
    for weights, stage in zip(trained.weights, stages, strict=True):
        assert_same(weights, get_weights(stage.model) or {})


@pytest.mark.parametrize("paper", CASES)
def test_a_shipped_config_is_a_row(paper):
    rows = import_module(f"experiments.{paper}").ROWS
    assert any(row.config == paper and row.overrides.keys() <= {"paths.lexicon"} for row in rows)


def test_knbc_is_split_alike_everywhere(tmp_path):
    corpora = import_module("corpora")
    article = tmp_path / "KNBC/corpus1/KN001"
    article.mkdir(parents=True)
    for number in range(4186):
        (article / f"KN001-{number:04}").write_text(f"文{number}\n", "euc_jis_2004")
    paths = corpora.split_kyoto("KNBC", tmp_path / "KNBC", tmp_path / "splits")
    splits = [path.read_text("utf-8").split() for path in paths.values()]
    assert list(map(len, splits)) == [3453, 385, 348]
    assert len({line for split in splits for line in split}) == 4186
    assert [split[0] for split in splits] == ["文2626", "文3229", "文3779"]
    (article / "KN001-0000").unlink()
    with pytest.raises(ValueError, match="4185 sentences, not 4186"):
        corpora.split_kyoto("KNBC", tmp_path / "KNBC", tmp_path / "splits")
