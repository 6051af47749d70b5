import shutil

import pytest
import spacy

from spacy_lattice import Analyzer, InputError, model_path
from spacy_lattice.analysis.directory import naming_damage
from spacy_lattice.labelling.teachers import Teachers


def cut_short(path):
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])


@pytest.fixture
def copy(demo_path, tmp_path):
    return shutil.copytree(demo_path, tmp_path / "copy")


@pytest.mark.parametrize("name", ["meta.json", "vocab/strings.json", "vocab/vectors"])
def test_a_truncated_file_of_spacys_is_named(copy, name):
    cut_short(copy / name)
    with pytest.raises(InputError) as caught:
        Teachers([str(copy)])
    assert str(caught.value).startswith(f"{copy / name}: the file is truncated")


def test_another_error_is_not_blamed_on_a_file(copy):
    with pytest.raises(ValueError, match="no_such"), naming_damage(copy):
        spacy.load(copy, config={"nlp.pipeline": ["no_such"]})


def test_a_packages_truncated_meta_is_named(tmp_path, monkeypatch):
    (package := tmp_path / "th_cut_short").mkdir()
    (package / "__init__.py").touch()
    cut_short(shutil.copyfile(model_path("th") / "meta.json", package / "meta.json"))
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(InputError, match=r"meta\.json: the file is truncated"):
        Analyzer("th_cut_short")
