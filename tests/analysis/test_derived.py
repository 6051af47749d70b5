"""The files of derived tables change nothing but the time and memory of a start."""

import pickle
import random
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from zlib import crc32

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st

import spacy_lattice
from spacy_lattice import Analyzer, InputError
from spacy_lattice.analysis import derived
from spacy_lattice.analysis.directory import bundled_names
from spacy_lattice.analysis.loading import read_plan

TEXT = "他在北京工作。国立国会図書館で本を3冊読んだ ฉันชอบกินข้าว"


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv(derived.FOLDER_VARIABLE, str(tmp_path / "cache"))
    return tmp_path / "cache"


def result(model, **options):
    analysis = Analyzer(model, **options)(TEXT)
    return analysis.lattice, analysis.words, analysis.lemmas


@pytest.mark.parametrize("name", bundled_names())
def test_mapped_tables_give_the_same_lattice(name, monkeypatch):
    mapped = [result(name), result(name)]
    monkeypatch.setenv(derived.FOLDER_VARIABLE, "")
    assert mapped == [result(name)] * 2


def test_a_users_pipeline_starts_without_numpy_or_training_code(demo, cache, tmp_path):
    demo.tokenizer.add_words(["在北"])
    demo.to_disk(tmp_path / "model")
    program = (
        "import sys; from spacy_lattice import Analyzer;"
        "print(Analyzer('model', config={'nlp.tokenizer.keep_times': True}).words('他在北京')[1],"
        "'numpy' in sys.modules, 'spacy_lattice.training' in sys.modules)"
    )

    def start(unused):
        command = [sys.executable, "-X", "utf8", "-c", program]
        return subprocess.check_output(command, cwd=tmp_path).decode().split()

    with ThreadPoolExecutor() as pool:  # two first starts at once
        assert [output[0] for output in pool.map(start, range(2))] == ["在北"] * 2
    assert start(2) == ["在北", "False", "False"]
    assert len(list(cache.iterdir())) == 4  # the plan and three stages, and no drafts


def test_spacy_shares_the_files_and_saves_the_same_model(demo_path, cache):
    first = spacy.load(demo_path)
    files = {*cache.iterdir()}
    assert result(demo_path) == result(first) and len({*cache.iterdir()} - files) == 1
    assert spacy.load(demo_path).tokenizer.to_bytes() == (demo_path / "tokenizer").read_bytes()


@pytest.fixture(scope="module")
def good_files(demo_path, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cache")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(derived.FOLDER_VARIABLE, str(folder))
        return result(demo_path), {path: path.read_bytes() for path in sorted(folder.iterdir())}


@given(st.integers(0, 3), st.floats(0, 0.999), st.sampled_from(["flip", "cut", "swap"]))
def test_a_damaged_or_stale_file_is_made_again(demo_path, good_files, number, share, damage):
    expected, files = good_files
    path, data = list(files.items())[number]
    at, other = int(share * len(data)), list(files.values())[number - 1]
    flipped = data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]
    path.unlink()  # a mapped file must not change
    path.write_bytes({"flip": flipped, "cut": data[:at], "swap": other}[damage])
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv(derived.FOLDER_VARIABLE, str(path.parent))
        assert result(demo_path) == expected
    assert path.read_bytes() == data


def test_a_changed_model_or_config_is_noticed(demo, cache, tmp_path):
    demo.to_disk(model := tmp_path / "model")
    assert Analyzer(model).words("他在北京") == ["他", "在", "北京"]
    demo.tokenizer.add_words(["在北"])
    demo.to_disk(model)
    assert Analyzer(model).words("他在北京") == ["他", "在北", "京"]
    with demo.select_pipes(disable="lattice_tagger"):
        demo.to_disk(model)
    assert Analyzer(model)("他").tags == [""]
    data = (model / "tokenizer").read_bytes()
    (model / "tokenizer").write_bytes(data[:-9] + bytes([data[-9] ^ 1]) + data[-8:])
    with pytest.raises(InputError, match=r"tokenizer: .*corrupted"):
        Analyzer(model)


def test_the_key_of_a_large_file_depends_on_all_of_it():
    data = random.Random(0).randbytes(20 << 20)
    edits = [data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :] for at in (0, 10 << 20, -2)]
    keys = [derived.key_of(one, "stage") for one in (data, *edits)]
    assert len({*keys, derived.key_of(data, "copy")}) == 5


def test_it_works_where_nothing_can_be_written(demo_path, good_files, cache):
    cache.write_text("a file, in the folder's place")
    assert result(demo_path) == good_files[0]


def test_a_pipeline_outlives_its_files(cache, tmp_path):
    shutil.copytree(spacy_lattice.model_path("ja"), tmp_path / "ja")
    analyzer = Analyzer(tmp_path / "ja")
    shutil.rmtree(tmp_path, ignore_errors=True)
    assert analyzer("見た").lemmas == ["見る", "た"]


def test_a_dictionary_of_lemmas_is_mapped_unpacked(cache, monkeypatch):
    def forms():
        analysis = Analyzer("ja")("𠮷野家で学校の本を読んだ。ゝ")
        return analysis.lemmas, analysis.readings, analysis.norms, analysis.pronunciations

    Analyzer("ja")
    before = {*cache.iterdir()}
    first, second = forms(), forms()
    (made,) = {*cache.iterdir()} - before
    assert "\n学校\t".encode("utf-16-le") in made.read_bytes()
    monkeypatch.setenv(derived.FOLDER_VARIABLE, "")
    assert first == second == forms()


def test_the_oldest_files_make_room_and_others_stay(cache, monkeypatch):
    monkeypatch.setattr(derived, "MAX_BYTES", 2500)
    cache.mkdir()
    (cache / "notes.txt").write_bytes(bytes(5000))
    for key in range(1, 5):
        assert derived.store(key, {"data": bytes(1000)})["data"] == bytes(1000)
    assert len(list(cache.iterdir())) == 3 and (cache / "notes.txt").exists()


def test_tables_that_are_laid_out_anew_have_a_new_version(root, cache):
    """If this fails, raise VERSION, or users' files from before would pass for good ones."""
    model = root / "tests/compatibility/format-1/pipeline"
    Analyzer(model)
    stages = read_plan(model, None, for_training=False).stages
    keys = [derived.key_of(model / name, f"stage {name == 'tokenizer'}") for name in stages]

    def describe(value):
        if isinstance(value, dict):
            return {key: describe(item) for key, item in value.items()}
        if isinstance(value, memoryview):  # `exp` may differ in its last bit between processors
            return value.shape if value.format == "f" else crc32(value.tobytes())
        return list(map(describe, value)) if isinstance(value, list) else value

    layout = crc32(ascii([describe(derived.find(key)) for key in keys]).encode())
    assert (derived.VERSION, layout) == (1, 4195398129)


@pytest.mark.parametrize("name", ["zh-web", "ja-long"])
def test_without_tags_only_the_tokenizer_runs(bundled, name):
    words = [token.text for token in bundled[name].make_doc(TEXT)]
    for model in (name, bundled[name]):
        analyzer = Analyzer(model, tags=False)
        assert (analyzer.words(TEXT), set(analyzer(TEXT).tags)) == (words, {""})
    assert pickle.loads(pickle.dumps(Analyzer(name, tags=False))).labels == ()
