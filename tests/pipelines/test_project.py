"""project.yml, read as spaCy reads it."""

import re
import shlex
from pathlib import Path

import pytest
import srsly
from weasel.util.config import substitute_project_variables

ROOT = Path(__file__).parents[2]
PROJECT = substitute_project_variables(srsly.read_yaml(ROOT / "project.yml"))
COMMANDS = {command["name"]: command for command in PROJECT["commands"]}
MADE = ("corpus", "training")


@pytest.mark.parametrize("name", COMMANDS)
def test_a_command_means_the_same_on_windows_and_names_files_that_exist(name):
    for line in COMMANDS[name]["script"]:
        words = shlex.split(line)
        assert words == shlex.split(line, posix=False)
        ours = [word for word in words if re.match("(pipelines|configs|benchmarks)/", word)]
        assert [path for path in ours if not (ROOT / path).exists()] == []


@pytest.mark.parametrize("workflow", PROJECT["workflows"])
def test_a_workflow_makes_what_it_needs_and_can_skip_all_but_scoring(workflow):
    made = list(PROJECT["directories"])
    for name in PROJECT["workflows"][workflow]:
        for path in COMMANDS[name].get("deps", []):
            assert path in made if path.startswith(MADE) else (ROOT / path).exists(), (name, path)
        assert ("outputs" in COMMANDS[name]) != name.endswith("-evaluate"), name
        made += COMMANDS[name].get("outputs", [])


def test_variables_keep_the_commands_apart():
    written = srsly.read_yaml(ROOT / "project.yml")["commands"]
    assert {one["name"]: len(one["script"]) for one in written} == {
        name: len(one["script"]) for name, one in COMMANDS.items()
    }


def test_assets_are_pinned():
    urls = [asset["url"] for asset in PROJECT["assets"]]
    assert [url for url in urls if not re.search(r"/[\da-f]{40}\b|/releases/download/", url)] == []
