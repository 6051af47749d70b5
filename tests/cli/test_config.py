"""`config` writes a shipped config to edit, and `train --config` runs one."""

import json
import re
from dataclasses import fields, is_dataclass
from pathlib import Path

import pytest
import spacy
from confection import Config
from spacy.cli.init_config import init_config
from spacy.cli.train import train
from thinc.api import noop

from spacy_lattice import Analyzer, InputError
from spacy_lattice.analysis.config import build_block
from spacy_lattice.cli import spacy_trainer
from spacy_lattice.features.sets import PATH_TEMPLATES

CONFIGS = sorted((Path(__file__).parents[2] / "configs").rglob("*.cfg"))
QUICK = ["--training.max_epochs", 1, "--initialize.tokenizer.folds=2"]
SCORER = noop()  # in place of one that needs the user's code
RERANKER = "components.lattice_reranker.model"


@pytest.fixture
def corpus(root):
    return root / "assets/demo/dev.txt"


def settings(value):
    if not is_dataclass(value):
        return list(value) if isinstance(value, tuple) else value
    found = {field.name: settings(getattr(value, field.name)) for field in fields(value)}
    if "templates" in found and found["templates"] is None:
        found["templates"] = getattr(value, "default", None)
    return {"@": type(value).__name__, **found}


def names(block):
    inner = {key: names(value) for key, value in block.items() if isinstance(value, dict)}
    found = {f"{key}.{name}" for key in inner for name in inner[key]}
    return found | {key for key in block if key[0] != "@"}


def stage_blocks(text):
    config = Config().from_str(text)
    parts = [config["nlp"]["tokenizer"], *config["components"].values()]
    return [part["model"] for part in parts if "model" in part]


@pytest.mark.parametrize("path", CONFIGS, ids=lambda path: path.stem)
def test_a_written_config_says_the_same_with_nothing_left_out(cli, path):
    if path.stem == "transformer":
        pytest.importorskip("transformers")
    shipped, written = path.read_text("utf-8"), cli("config", path.stem)
    remaining = iter(written.splitlines())
    assert all(line in remaining for line in shipped.splitlines())
    for before, after in zip(stage_blocks(shipped), stage_blocks(written), strict=True):
        scorer = {"scorer": SCORER} if "scorer" in before else {}
        expected = settings(build_block(before | scorer))
        assert settings(build_block(after | scorer)) == expected
        # A reranker's epochs are the training loop's.
        left_out = names(expected) - names(after | scorer)
        assert left_out <= ({"learner.epochs"} if "Reranker" in expected["@"] else set())


def test_an_edited_config_is_trained(cli, corpus, tmp_path):
    path, model = tmp_path / "my.cfg", tmp_path / "model"
    cli("config", "default", "-o", path)
    text = path.read_text("utf-8")
    assert all(json.dumps(template) in text for template in PATH_TEMPLATES)
    text = text.replace('"previous.word word",', "").replace("seed = 0", "seed = 5")
    path.write_text(text.replace('lang = "xx"', 'lang = "ja"'), "utf-8-sig", newline="\r\n")
    with pytest.raises(InputError, match="your edits"):
        cli("config", "default", "-o", path)
    options = ["--config", path, f"--{RERANKER}.learner.rate", 0.5, *QUICK]
    cli("train", corpus, *options, corpus, "-o", model)
    nlp = spacy.load(model)
    reranker = nlp.get_pipe("lattice_reranker").stage_config
    assert set(PATH_TEMPLATES) - set(reranker.features.templates) == {"previous.word word"}
    assert (nlp.lang, reranker.learner.rate, nlp.config["system"]["seed"]) == ("ja", 0.5, 5)


def test_a_shipped_config_is_trained_by_its_name(cli, corpus, tmp_path):
    cli("train", corpus, "--config", "kaji2013", "--seed", 3, *QUICK, "-o", tmp_path / "model")
    nlp = spacy.load(tmp_path / "model")
    assert type(nlp.tokenizer.stage_config).__name__ == "BoundaryPerceptron"
    assert nlp.config["system"]["seed"] == 3
    # There was no dev corpus, and the one that stood in for it has left no trace.
    assert "performance" not in nlp.meta and nlp.config["corpora"]["dev"]["path"] == "${paths.dev}"
    assert Analyzer(tmp_path / "model")("她喜欢看电影。").words[-2:] == ["电影", "。"]


@pytest.mark.parametrize("lang, count", [("zh", 2), ("ja", 2), ("th", None)])
def test_chinese_and_japanese_get_sentences(cli, corpus, tmp_path, lang, count):
    cli("train", corpus, corpus, "--lang", lang, *QUICK, "-o", tmp_path / "model")
    doc = spacy.load(tmp_path / "model")("我在上海。她喜欢看电影。")
    assert (len(list(doc.sents)) if doc.has_annotation("SENT_START") else None) == count


@pytest.mark.parametrize(
    "options, cause",
    [
        (["--config", "kaji"], "no such file, and no shipped config .*kaji2013"),
        (["--paths.lexikon", "jieba"], r"no setting paths\.lexikon"),
        (["--trainig.max_epochs", "1"], r"no section \[trainig\]"),
        (["--training.max_epoch", "1"], r"\[training\] has no setting max_epoch"),
        ([f"--{RERANKER}.learner.rate", "-1"], "needs rate > 0"),
        ([f"--{RERANKER}.search.@misc", "my.search.v1"], r"'my\.search\.v1'.*--code"),
        (["--config", "ner", "--lexicon", "jieba"], r"no setting paths\.lexicon"),
        (["--config", "ner"], "needs DEV"),
        (["--config", "default", "--base", "zh"], "does not go with --config"),
        (["--config", __file__], re.escape(__file__)),
    ],
)
def test_a_fault_in_the_settings_shows_before_training(
    cli, corpus, tmp_path, monkeypatch, options, cause
):
    monkeypatch.setattr(spacy_trainer, "init_nlp", lambda config: pytest.fail("training began"))
    with pytest.raises(InputError, match=cause):
        cli("train", corpus, "--lang", "zh", *options, "-o", tmp_path / "model")


def test_an_unknown_name_lists_the_configs(cli):
    with pytest.raises(InputError, match=r"default, .*kaji2013, .*zh-web"):
        cli("config", "best")


def test_spacys_own_config_fails_with_the_command_to_use_or_trains(cli, corpus, tmp_path):
    config = init_config(lang="zh", pipeline=["lattice_tagger", "lattice_reranker"])
    config.to_disk(tmp_path / "init.cfg")
    cli("convert", corpus, tmp_path / "dev.spacy")
    paths = dict.fromkeys(["paths.train", "paths.dev"], str(tmp_path / "dev.spacy"))
    with pytest.raises(ValueError, match="spacy-lattice config default"):
        train(tmp_path / "init.cfg", overrides=paths)
    arguments = [corpus, corpus, "--config", tmp_path / "init.cfg", "-o", tmp_path / "model"]
    with pytest.raises(InputError, match="spacy-lattice config default"):
        cli("train", *arguments)
    tokenizer = '{"@tokenizers": "spacy_lattice.Tokenizer.v1"}'
    cli("train", *arguments, "--nlp.tokenizer", tokenizer, "--training.max_steps", 2)
    assert Analyzer(tmp_path / "model")("我在上海").tags == ["PRON", "ADP", "PROPN"]
