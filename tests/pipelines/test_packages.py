"""The packages in pipelines/, built into wheels and unpacked as pip would."""

import json
import sys
import zipfile
from importlib import import_module
from importlib.metadata import entry_points, requires, version
from pathlib import Path
from types import SimpleNamespace

import pytest
import spacy
from flit_core import buildapi
from packaging.requirements import Requirement
from typer.testing import CliRunner

import spacy_lattice
from spacy_lattice.analysis.directory import bundled_names
from spacy_lattice.cli.app import app

PIPELINES = Path(__file__).parents[2] / "pipelines"
BUNDLED = {
    "zh_lattice_web": "zh-web",
    "zh_lattice_gsd": "zh",
    "ja_lattice_gsd": "ja",
    "ja_lattice_gsdluw": "ja-long",
    "th_lattice_tud": "th",
}
# The packages that hold their own weights, each with a text and its tagged words.
SEPARATE = {
    "yue_lattice_hkcancor": "佢/PRON 買/VERB 咗/PART 30/NUM 本/NOUN 書/NOUN 。/PUNCT",
    "bo_lattice_soas": "རྒྱལ་པོ/NOUN ས་/ADP མི་/NOUN ༣༠་/NUM བསད/VERB །/PUNCT",
}


@pytest.fixture(scope="module", autouse=True)
def wheels(tmp_path_factory):
    folder, built = tmp_path_factory.mktemp("wheels"), {}
    with pytest.MonkeyPatch.context() as patch:
        for name in (*BUNDLED, *SEPARATE):
            patch.chdir(PIPELINES / name)
            # Or pip would look for spacy-lattice in a registry, to build the package with.
            assert buildapi.get_requires_for_build_wheel() == []
            built[name] = folder / buildapi.build_wheel(str(folder))
            with zipfile.ZipFile(built[name]) as wheel:
                wheel.extractall(folder / "site")
            patch.delitem(sys.modules, name, raising=False)
        patch.chdir(folder)
        patch.syspath_prepend(folder / "site")
        yield built
        for name in (*BUNDLED, *SEPARATE):
            sys.modules.pop(name, None)


def test_every_bundled_pipeline_has_a_package():
    assert sorted(BUNDLED.values()) == bundled_names()


@pytest.mark.parametrize("name", BUNDLED)
def test_a_package_describes_the_bundled_weights_and_holds_none(name, wheels):
    meta = json.loads((spacy_lattice.model_path(BUNDLED[name]) / "meta.json").read_bytes())
    assert json.loads((PIPELINES / name / name / "meta.json").read_bytes()) == meta
    assert wheels[name].name == f"{name}-{meta['version']}-py3-none-any.whl"
    assert wheels[name].stat().st_size < 20_000
    assert spacy.info(name)["sources"] == meta["sources"]
    (needed,) = map(Requirement, requires(name))
    assert needed.name == "spacy-lattice"
    assert version("spacy-lattice") in needed.specifier


@pytest.mark.parametrize("name", SEPARATE)
def test_a_package_with_its_own_weights_works_by_name(name, wheels):
    expected = [tuple(word.split("/")) for word in SEPARATE[name].split()]
    text = "".join(word for word, _ in expected)
    doc, analysis = spacy.load(name)(text * 2), spacy_lattice.Analyzer(name)(text)
    assert [[(token.text, token.pos_) for token in one] for one in doc.sents] == [expected] * 2
    assert list(zip(analysis.words, analysis.pos, strict=True)) == expected
    output = CliRunner().invoke(app, ["tag", name, "--format", "words"], input=text).stdout
    assert output.split() == analysis.words
    assert wheels[name].stat().st_size < 8_000_000
    (needed,) = map(Requirement, requires(name))
    assert version("spacy-lattice") in needed.specifier


def test_spacys_options_reach_the_pipeline():
    vocab, settings = spacy.blank("zh").vocab, {"nlp.tokenizer.keep_addresses": False}
    nlp = spacy.load(
        "zh_lattice_gsd",
        vocab=vocab,
        exclude=["lattice_sentencizer"],
        disable=["lattice_lemmatizer"],
        config=settings,
    )
    assert nlp.vocab is vocab
    assert nlp.pipe_names == ["lattice_tagger", "lattice_reranker"]
    assert nlp.disabled == ["lattice_lemmatizer", "lattice_reader"]
    assert len(nlp("见 https://example.com/a")) > 2


def test_spacy_validate_finds_them_compatible(monkeypatch):
    validate = import_module("spacy.cli.validate")
    table = SimpleNamespace(status_code=200, json=lambda: {"spacy": {}})
    monkeypatch.setattr(validate.requests, "get", lambda *_, **__: table)
    monkeypatch.setattr("catalogue.AVAILABLE_ENTRY_POINTS", entry_points())  # read at import
    found, _ = validate.get_model_pkgs(silent=True)
    assert [name for name in BUNDLED if found[name]["compat"]] == list(BUNDLED)
