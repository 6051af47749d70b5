import os
import sys
from pathlib import Path

import pytest

from spacy_lattice import InputError
from spacy_lattice.files.outputs import refuse_overwriting


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("raw/deep").mkdir(parents=True)
    Path("links").mkdir()
    Path("raw/deep/a.txt").write_text("text")
    Path("other.txt").write_text("text")
    Path("links/soft.txt").symlink_to("../raw/deep/a.txt")
    os.link("raw/deep/a.txt", "hard.txt")


@pytest.mark.parametrize(
    "output, source",
    [
        ("raw/deep/a.txt", "raw/deep/a.txt"),
        ("raw/../raw/deep/a.txt", "raw/deep/a.txt"),
        ("missing/../raw/deep/a.txt", "raw/deep/a.txt"),
        ("links/soft.txt", "raw/deep/a.txt"),
        ("raw/deep/a.txt", "links/soft.txt"),
        ("hard.txt", "raw/deep/a.txt"),
        ("raw/deep/a.txt", "raw"),
        ("raw/deep/a.txt", "links"),
        ("raw", "raw"),
        ("raw", "raw/deep/a.txt"),
        ("raw", "links/soft.txt"),
        ("raw/deep", "raw"),
    ],
)
def test_an_output_that_would_replace_an_input_is_refused(output, source):
    for path in (Path(output), Path.cwd() / output):
        with pytest.raises(InputError, match=r"the input .* would be lost"):
            refuse_overwriting(path, [None, "zh", Path("other.txt"), Path(source)])


@pytest.mark.parametrize("output", ["new.txt", "raw/new.txt", "other.txt", "links", os.devnull])
def test_other_outputs_are_allowed(output):
    assert refuse_overwriting(Path(output), ["raw", "links/missing", os.devnull, "-"]) is None


def test_redirected_streams_are_files_too(monkeypatch):
    with open("other.txt") as stdin, open("hard.txt", "a") as stdout:
        monkeypatch.setattr(sys, "stdin", stdin)
        monkeypatch.setattr(sys, "stdout", stdout)
        with pytest.raises(InputError, match=r"^other.txt: it is the same as standard input"):
            refuse_overwriting(Path("other.txt"), [Path("-")])
        with pytest.raises(InputError, match=r"^standard output: it is the same as the input hard"):
            refuse_overwriting(None, ["hard.txt"])
        refuse_overwriting(Path("other.txt"), ["hard.txt"])
        refuse_overwriting(None, ["-"])
