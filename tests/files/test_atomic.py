import os
from pathlib import Path

import pytest

from spacy_lattice.errors import InputError
from spacy_lattice.files.atomic import atomic_directory, atomic_file


def names(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.fixture
def model(tmp_path):
    (tmp_path / "model").mkdir()
    (tmp_path / "model" / "old").touch()
    return tmp_path / "model"


def test_file_is_replaced_only_at_the_end(tmp_path):
    path = tmp_path / "out"
    path.write_bytes(b"old")
    path.chmod(0o640)
    with atomic_file(path) as handle:
        handle.write(b"new")
        assert path.read_bytes() == b"old"
    assert (path.read_bytes(), path.stat().st_mode & 0o777) == (b"new", 0o640)
    assert names(tmp_path) == ["out"]


def test_interrupted_file_keeps_the_old_one(tmp_path):
    path = tmp_path / "out"
    path.write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt), atomic_file(path) as handle:
        handle.write(b"new")
        raise KeyboardInterrupt
    assert (path.read_bytes(), names(tmp_path)) == (b"old", ["out"])


def test_new_files_and_folders_have_ordinary_permissions(model):
    with atomic_file(model / "a" / "file"), atomic_directory(model / "b" / "folder"):
        pass
    assert (model / "a" / "file").stat().st_mode == (model / "old").stat().st_mode
    assert (model / "b" / "folder").stat().st_mode == model.stat().st_mode


def test_link_is_kept(tmp_path):
    (tmp_path / "link").symlink_to("real")
    with atomic_file(tmp_path / "link") as handle:
        handle.write(b"new")
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "real").read_bytes() == b"new"


def test_fifo_is_written_in_place(tmp_path):
    os.mkfifo(tmp_path / "fifo")
    reader = os.open(tmp_path / "fifo", os.O_RDONLY | os.O_NONBLOCK)
    with atomic_file(tmp_path / "fifo") as handle:
        handle.write(b"new")
    assert os.read(reader, 10) == b"new"
    os.close(reader)


def test_standard_output(capfd):
    with atomic_file("/dev/stdout") as handle:
        handle.write(b"new")
    assert capfd.readouterr().out == "new"


def test_folder_is_replaced(model):
    with atomic_directory(model) as draft:
        (draft / "new").touch()
    assert (names(model), names(model.parent)) == (["new"], ["model"])


def test_interrupted_folder_keeps_the_old_one(model):
    with pytest.raises(KeyboardInterrupt), atomic_directory(model) as draft:
        (draft / "new").touch()
        raise KeyboardInterrupt
    assert (names(model), names(model.parent)) == (["old"], ["model"])


def test_failed_swap_puts_the_old_folder_back(model):
    with pytest.raises(InputError, match="cannot be written"), atomic_directory(model) as draft:
        draft.rmdir()
    assert (names(model), names(model.parent)) == (["old"], ["model"])


@pytest.mark.parametrize(
    ("writer", "name", "cause"),
    [
        (atomic_file, ".", "is a folder"),
        (atomic_file, "old/out", "cannot be written"),
        (atomic_directory, "old", "is a file"),
        (atomic_directory, ".", "working folder"),
        (atomic_directory, "..", "working folder"),
    ],
)
def test_unfit_targets(model, monkeypatch, writer, name, cause):
    monkeypatch.chdir(model)
    with pytest.raises(InputError, match=cause), writer(Path(name)):
        pass
