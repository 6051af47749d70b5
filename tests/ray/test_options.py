import subprocess
import sys

import pytest
from typer.testing import CliRunner

from spacy_lattice.cli.app import app


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("in --ray -o out", "needs the extra `ray`"),
        ("in --ray", "--output DIR"),
        ("--ray -o out", "files or a folder"),
        ("in --ray -o out --format conllu", "parquet or jsonl"),
        ("in --ray -o out --nbest 2", "takes no --nbest"),
        ("in --format parquet", "needs --ray"),
        ("in --ray-workers 2", "needs --ray"),
    ],
)
def test_options_that_cannot_work_are_refused(demo_path, monkeypatch, options, cause):
    monkeypatch.setitem(sys.modules, "ray", None)
    result = CliRunner().invoke(app, ["tag", str(demo_path), *options.split()])
    assert cause in str(result.exception)


def test_plain_use_imports_nothing_heavy(demo_path, tmp_path):
    program = (
        "import sys; from spacy_lattice import BatchTagger, draw;"
        "from spacy_lattice.cli.app import app;"
        "app(['tag', sys.argv[1]], standalone_mode=False);"
        "print(sorted({'spacy', 'ray', 'pyarrow'} & set(sys.modules)))"
    )
    command = [sys.executable, "-c", program, demo_path]
    assert subprocess.check_output(command, input="", text=True, cwd=tmp_path) == "[]\n"
