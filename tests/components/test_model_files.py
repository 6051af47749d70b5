import shutil

import numpy as np
import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_lattice import Analyzer, InputError
from spacy_lattice.files import archive

FILES = ["tokenizer", "lattice_tagger", "lattice_reranker"]


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(
    "damage, message",
    [
        (lambda data: b"", "not a spacy-lattice model file"),
        (lambda data: data[: len(data) // 2], "truncated or corrupted"),
        (lambda data: data[:99] + bytes([data[99] ^ 1]) + data[100:], "truncated or corrupted"),
        (lambda data: data[:12] + b"\x09" + data[13:], "version 9.*version 3"),
        (lambda data: archive.with_header(b"\xc1"), "cannot be used"),
        (lambda data: archive.to_bytes({"kind": "other"}), "cannot be used"),
    ],
)
def test_a_damaged_file_is_named_in_the_error(demo_path, tmp_path, name, damage, message):
    path = shutil.copytree(demo_path, tmp_path / "model")
    (path / name).write_bytes(damage((path / name).read_bytes()))
    for load in (spacy.load, Analyzer):
        with pytest.raises(InputError, match=f"{name}: .*{message}"):
            load(path)


def test_a_stage_from_another_pipeline_is_refused(demo, zh):
    with pytest.raises(InputError, match="not trained together"):
        demo.get_pipe("lattice_tagger").from_bytes(zh.get_pipe("lattice_tagger").to_bytes())
    assert demo("他在北京工作。")[2].tag_ == "PROPN"


@pytest.mark.parametrize(
    "name, key, value, cause",
    [
        *((name, "weights", "x", "not a table") for name in FILES),
        ("lattice_tagger", "weights", np.zeros(0), "not a table"),
        ("tokenizer", "labels", [["NN", "NOUM"]], "'NOUM' is not a universal"),
    ],
)
def test_wrong_content_is_refused(demo, name, key, value, cause):
    part = demo.tokenizer if name == "tokenizer" else demo.get_pipe(name)
    with archive.opening(part.to_bytes(), name) as message:
        owner = next((owner for owner, leaf in leaves(message) if leaf == key), message)
    owner[key] = value
    with pytest.raises(InputError, match=cause):
        part.from_bytes(archive.to_bytes(message))


def leaves(message):
    for key, value in message.items():
        yield from leaves(value) if isinstance(value, dict) else [(message, key)]


@settings(max_examples=300)
@given(st.sampled_from(FILES), st.data())
def test_wrong_content_gives_an_error_or_a_working_model(demo_path, scratch_pipeline, name, data):
    original = (demo_path / name).read_bytes()
    with archive.opening(original, name) as message:
        pass
    owner, key = data.draw(st.sampled_from(list(leaves(message))))
    value = owner[key]
    others = [None, -1, 0, 2**40, 1e30, float("nan"), "x", [], [["x"]], np.zeros(3, np.uint8)]
    if isinstance(value, np.ndarray) and value.size:
        extreme = value.copy()
        extreme.flat[data.draw(st.integers(0, value.size - 1))] = np.array(-1).astype(value.dtype)
        others += [extreme, extreme, value[1:], value[::-1], value.astype(np.int64), value * 0]
    owner[key] = data.draw(st.sampled_from(others))
    part = scratch_pipeline.tokenizer if name == "tokenizer" else scratch_pipeline.get_pipe(name)
    try:
        part.from_bytes(archive.to_bytes(message))
        assert scratch_pipeline("他在北京工作 3 年。").text == "他在北京工作 3 年。"
    except ValueError as error:
        assert isinstance(error, InputError) or "not trained" in str(error)
    finally:
        part.from_bytes(original)


@pytest.fixture(scope="module")
def scratch_pipeline(demo_path):
    return spacy.load(demo_path)


def test_an_interrupted_write_leaves_the_old_model(demo, demo_path, tmp_path, monkeypatch):
    path = shutil.copytree(demo_path, tmp_path / "model")
    demo.tokenizer.add_words(["在北"])

    def interrupt(*arguments):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("os.replace", interrupt)
        demo.to_disk(path)
    assert spacy.load(path)("他在北京工作。")[2].text == "北京"
