"""The short cuts that let `tag` start fast must change nothing else."""

import subprocess
import sys

import pytest

from spacy_lattice.cli.main import plain_tagging

SLOW_IMPORTS = (
    *("numpy", "typer", "confection", "srsly", "spacy", "importlib.metadata"),
    "spacy_lattice.training",
)


@pytest.mark.parametrize(
    "arguments",
    [*(f"tag {name} --format jsonl" for name in ("ja-long", "zh-web", "th")), "tag ja --no-tags"],
)
def test_plain_tagging_writes_the_same_without_the_slow_imports(cli, tmp_path, arguments):
    text = "映画を3本見た。\n"
    expected = cli(*arguments.split(), input=text)  # which also derives the tables
    check = f"assert not (slow := sys.modules.keys() & {SLOW_IMPORTS}), slow"
    program = f"import sys; from spacy_lattice.cli.main import main; main(); {check}"
    command = [sys.executable, "-c", program, *arguments.split()]
    assert subprocess.check_output(command, input=text.encode(), cwd=tmp_path).decode() == expected


@pytest.mark.parametrize(
    "line",
    ["", "tag", "show ja x", "tag ja -", "tag ja --format", "tag ja --format x", "tag ja -o a"],
)
def test_other_command_lines_go_to_typer(line):
    assert plain_tagging(line.split()) is None
