"""The short cuts that let `tag` start fast must change nothing else."""

import subprocess
import sys
from importlib.metadata import entry_points

import pytest
from confection import Config

from spacy_lattice import model_path
from spacy_lattice.analysis.config import DEFAULT_METHOD, read_config
from spacy_lattice.analysis.directory import bundled_names
from spacy_lattice.cli.main import plain_tagging

SLOW_IMPORTS = ["typer", "confection", "srsly", "spacy", "importlib.metadata"]


def test_plain_tagging_writes_the_same_without_the_slow_imports(cli, tmp_path):
    check = f"assert not sys.modules.keys() & {SLOW_IMPORTS}"
    program = f"import sys; from spacy_lattice.cli.main import main; main(); {check}"
    arguments, text = ["tag", "--format", "jsonl", "ja"], "映画を見た。\n"
    command = [sys.executable, "-c", program, *arguments]
    output = subprocess.check_output(command, input=text.encode(), cwd=tmp_path)
    assert output.decode() == cli(*arguments, input=text)


@pytest.mark.parametrize(
    "line",
    ["", "tag", "show ja x", "tag ja -", "tag ja --format", "tag ja --format x", "tag ja -o a"],
)
def test_other_command_lines_go_to_typer(line):
    assert plain_tagging(line.split()) is None


@pytest.mark.parametrize("name", bundled_names())
def test_a_bundled_config_reads_as_with_confection(name):
    whole = Config().from_disk(model_path(name) / "config.cfg")
    assert read_config(model_path(name)) == {key: whole[key] for key in ("nlp", "components")}


def test_the_default_method_is_the_registered_one():
    for (registry, name), function in DEFAULT_METHOD.items():
        assert entry_points(group=f"spacy_{registry}")[name].load() is function
