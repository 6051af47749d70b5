"""What holds for all commands, so that a new one cannot be left out."""

import re
import shutil
from pathlib import Path

import pytest
from typer.main import get_command

from spacy_lattice import InputError
from spacy_lattice.cli.app import app

PARAMETERS = {
    name: {parameter.name for parameter in command.params}
    for name, command in get_command(app).commands.items()
}
OVERWRITING = [
    "tag zh a.txt -o a.txt",
    "tag zh b.txt --user-dict a.txt -o a.txt",
    "tag zh b.txt --prefer-dict a.txt -o a.txt",
    "tag zh b.txt --code a.py -o a.py",
    "tag model a.txt -o model/tokenizer",
    "label raw/a.jsonl b.txt --teacher zh -o {here}/raw/a.jsonl",
    "label raw --teacher zh -o raw/a.jsonl",
    "uncertain zh a.txt -o a.txt",
    "uncertain zh b.txt --skip a.txt -o a.txt",
    "uncertain zh b.txt --code a.py -o a.py",
    "uncertain model a.txt -o model/config.cfg",
    "convert a.spacy a.spacy",
    "show zh 他 --code a.svg -o a.svg",
    "train raw/a.jsonl b.txt --lang zh -o raw",
]
READS_NO_FILE = {"config"}


@pytest.fixture
def files(tmp_path, demo_path, monkeypatch):
    """Fills the working folder, and gives a function that reads all of it."""
    monkeypatch.chdir(tmp_path)
    shutil.copytree(demo_path, "model")
    Path("raw").mkdir()
    Path("raw/a.jsonl").write_text('{"text": "他在北京"}\n', "utf-8")
    for name in ("a.txt", "b.txt", "a.py", "a.svg", "a.spacy"):
        Path(name).write_text("北京 = 1\n", "utf-8")
    return lambda: {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}


def test_every_command_with_an_output_is_tried():
    writers = {name for name, parameters in PARAMETERS.items() if "output" in parameters}
    assert writers - READS_NO_FILE == {line.split()[0] for line in OVERWRITING}


@pytest.mark.parametrize("line", OVERWRITING)
def test_no_output_replaces_an_input(cli, files, line):
    before, arguments = files(), [word.format(here=Path.cwd()) for word in line.split()]
    with pytest.raises(InputError, match=f"^{re.escape(str(Path(arguments[-1])))}: .* be lost"):
        cli(*arguments)
    assert files() == before


@pytest.mark.parametrize(
    "name", [name for name, own in PARAMETERS.items() if own & {"model", "teacher", "base"}]
)
def test_code_runs_before_a_pipeline_is_loaded(cli, files, name):
    Path("a.py").write_text("raise ValueError('it ran')")
    arguments = {
        "label": "a.txt --teacher missing -o new.conllu",
        "train": "a.txt b.txt --base missing -o new",
    }.get(name, "missing a.txt")
    with pytest.raises(InputError, match=r"a\.py, line 1: ValueError: it ran"):
        cli(name, *arguments.split(), "--code", "a.py")
