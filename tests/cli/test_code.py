"""`--code` runs the user's Python files before a pipeline is loaded."""

import shutil

import pytest

from spacy_lattice import InputError
from spacy_lattice.cli.options import import_code

SEARCH = """
import spacy
from spacy_lattice.stages.rerank.settings import Viterbi

spacy.registry.misc("tests.search.v1", func=lambda temperature: Viterbi(temperature))
"""


def test_a_pipeline_that_names_the_users_function_needs_its_file(cli, demo_path, root, tmp_path):
    model, gold = shutil.copytree(demo_path, tmp_path / "model"), root / "assets/demo/dev.txt"
    config = (model / "config.cfg").read_text("utf-8")
    (model / "config.cfg").write_text(
        config.replace("spacy_lattice.Viterbi.v1", "tests.search.v1"), "utf-8"
    )
    (tmp_path / "json.py").write_text(SEARCH)
    with pytest.raises(InputError, match=r"config\.cfg: .*'tests\.search\.v1'.*--code"):
        cli("evaluate", model, gold)
    found = cli("evaluate", model, gold, "--code", tmp_path / "json.py")
    assert found == cli("evaluate", demo_path, gold)


def test_each_file_runs_once_and_in_order(tmp_path, capsys):
    for name in "ab":
        (tmp_path / name).mkdir()
        (tmp_path / name / "code.py").write_text(f"\ufeffprint('{name}')\r\n", "utf-8")
    import_code([tmp_path / "b/code.py", tmp_path / "a/code.py", tmp_path / "a/../b/code.py"])
    assert capsys.readouterr().out.split() == ["b", "a"]


@pytest.mark.parametrize(
    "source, cause",
    [
        (None, r"code\.py: no such Python file"),
        ("x = 1\ndef f(:\n", r"code\.py, line 2: SyntaxError"),
        ("import json\n\njson.loads('{')\n", r"code\.py, line 3: JSONDecodeError"),
    ],
)
def test_an_error_names_the_file_and_the_line(tmp_path, source, cause):
    if source:
        (tmp_path / "code.py").write_text(source)
    with pytest.raises(InputError, match=cause):
        import_code([tmp_path / "code.py"])
