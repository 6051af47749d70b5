"""`train` loses neither the user's files nor what the base pipeline had."""

import os
import shutil
import signal
import subprocess
import sys
import threading
import time

import pytest
import spacy

import spacy_lattice
from spacy_lattice import InputError
from spacy_lattice.cli import spacy_trainer


@pytest.fixture
def corpus(root):
    return root / "assets/demo/dev.txt"


@pytest.fixture
def no_training(monkeypatch):
    monkeypatch.setattr(spacy_trainer, "init_nlp", lambda config: pytest.fail("training began"))


@pytest.mark.parametrize("extra", ["notes.txt", "corpus/train.txt", "vocab/notes.txt", None])
def test_a_folder_with_the_users_files_is_refused(
    cli, corpus, demo_path, tmp_path, no_training, extra
):
    output = shutil.copytree(demo_path, tmp_path / "mine")
    if extra:
        (output / extra).parent.mkdir(exist_ok=True)
        (output / extra).write_text("mine")
    else:  # a config alone is no pipeline
        (output / "meta.json").unlink()
    before = sorted(tmp_path.rglob("*"))
    with pytest.raises(InputError, match="not a pipeline's file"):
        cli("train", corpus, corpus, "--lang", "zh", "-o", output)
    assert sorted(tmp_path.rglob("*")) == before


def test_an_earlier_model_is_replaced_and_a_file_added_meanwhile_stays(
    cli, corpus, demo_path, tmp_path, monkeypatch
):
    output, start = shutil.copytree(demo_path, tmp_path / "mine"), spacy_trainer.init_nlp
    monkeypatch.setattr(
        spacy_trainer,
        "init_nlp",
        lambda config: (output / "notes").write_text("x") and start(config),
    )
    cli("train", corpus, corpus, "--lang", "zh", "-o", output)
    assert (output / "notes").read_text() == "x"
    assert (output / "tokenizer").read_bytes() != (demo_path / "tokenizer").read_bytes()


@pytest.mark.parametrize(
    "options, cause",
    [
        (["--lang", "zh", "-o", "file/model"], "cannot be written"),
        (["--lang", "zh", "-o", "empty/."], "cannot replace the working folder"),
        (["--base", "zh", "--lang", "ja", "-o", "out"], "language is zh"),
    ],
)
def test_what_cannot_work_is_refused_before_training(
    cli, corpus, tmp_path, monkeypatch, no_training, options, cause
):
    (tmp_path / "file").touch()
    (tmp_path / "empty").mkdir()
    monkeypatch.chdir(tmp_path / "empty")
    with pytest.raises(InputError, match=cause):
        cli("train", corpus, corpus, *options[:-1], tmp_path / options[-1])


def test_the_base_keeps_its_components_and_notices(cli, corpus, demo, tmp_path):
    demo.add_pipe("sentencizer", first=True)
    demo.add_pipe("entity_ruler").add_patterns([{"label": "GPE", "pattern": "北京"}])
    demo.disable_pipe("entity_ruler")
    demo.disable_pipe("lattice_reranker")
    demo.to_disk(tmp_path / "base")
    (tmp_path / "base/LICENSES_SOURCES").write_text("Credit is due.")
    cli("train", corpus, corpus, "--base", tmp_path / "base", "-o", tmp_path / "out")
    nlp = spacy.load(tmp_path / "out")
    assert (nlp.component_names, nlp.disabled) == (demo.component_names, demo.disabled)
    assert nlp.get_pipe("entity_ruler").patterns[0]["label"] == "GPE"
    assert nlp.tokenizer.to_bytes() != demo.tokenizer.to_bytes()
    assert (tmp_path / "out/LICENSES_SOURCES").read_text() == "Credit is due."


def test_fine_tuning_names_the_new_tags_and_needs_no_dev_corpus(cli, demo_path, tmp_path):
    lines = ["我/PRON 喜欢/VERB 巧克力/FOOD 。/PUNCT"] * 3 + ["他/PRNO 喝/VERB 茶/NOUN"]
    (tmp_path / "new.txt").write_text("\n".join(lines), encoding="utf-8")
    with pytest.warns(UserWarning, match=r"lacks these tags.*: FOOD \(3\), PRNO \(1\)$"):
        cli("train", tmp_path / "new.txt", "--base", demo_path, "-o", tmp_path / "out")
    assert spacy_lattice.Analyzer(tmp_path / "out")("我喜欢巧克力。").tags[2] == "FOOD"


def test_fine_tuning_prints_the_bases_score_beside_the_new_one(cli, demo_path, tmp_path):
    corpus = tmp_path / "new.txt"
    corpus.write_text("我/PRON 喜欢/VERB 喝茶/VERB 。/PUNCT\n" * 9, encoding="utf-8")
    printed = cli("train", corpus, corpus, "--base", demo_path, "-o", tmp_path / "out")
    rows = [line.split() for line in printed.splitlines()]
    # The base has 喝 and 茶: 3 of its 5 words are among the 4.
    assert rows[-4][-2:] == ["base", "new"] and rows[-2] == ["Joint", "F1", "66.67", "100.00"]
    assert "model-last" not in printed


def test_the_output_may_not_hold_an_input(cli, corpus, demo_path, tmp_path, no_training):
    output = shutil.copytree(demo_path, tmp_path / "mine")
    with pytest.raises(InputError, match="holds the input"):
        cli("train", corpus, "--config", output / "config.cfg", "-o", output)
    with pytest.raises(InputError, match="same as the input"):
        cli("show", output, "他", "-o", output / "config.cfg")


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no named pipes")
def test_a_corpus_may_come_through_a_pipe(cli, corpus, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    threading.Thread(target=(tmp_path / "pipe").write_bytes, args=[corpus.read_bytes()]).start()
    cli("train", tmp_path / "pipe", corpus, "--lang", "zh", "-o", tmp_path / "out")
    assert "PRON" in spacy_lattice.Analyzer(tmp_path / "out").labels


@pytest.mark.skipif(sys.platform == "win32", reason="there SIGTERM cannot be caught")
@pytest.mark.parametrize(
    "command", [["tag", "th"], ["train", "/dev/stdin", "/dev/stdin", "--lang", "zh"]]
)
def test_nothing_is_left_after_sigterm(tmp_path, command):
    arguments = [sys.executable, "-m", "spacy_lattice", *command, "-o", tmp_path / "out"]
    environment = {**os.environ, "TMPDIR": str(tmp_path)}
    with subprocess.Popen(
        arguments, stdin=subprocess.PIPE, env=environment, cwd=tmp_path
    ) as process:
        while not list(tmp_path.glob("tmp*/" if "train" in command else ".out*")):
            assert process.poll() is None
            time.sleep(0.05)
        time.sleep(0.2)
        process.send_signal(signal.SIGTERM)
        assert process.wait() == 128 + signal.SIGTERM
    assert list(tmp_path.iterdir()) == []
