"""A compiled dictionary's costs, from its files to the reranker's scores."""

import runpy
import shutil
import struct
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_lattice import InputError
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.files import archive
from spacy_lattice.lexicons.connections import factorise
from spacy_lattice.lexicons.cost_tables import UNLISTED_COST, CostTableBuilder
from spacy_lattice.lexicons.dictionary import read_dictionary
from spacy_lattice.lexicons.entry import Entry

compile_dictionary = runpy.run_path(Path(__file__).with_name("test_mecab.py"))["compile_dictionary"]

MATRIX = np.random.default_rng(0).integers(-3000, 3000, (20, 18)).astype("<i2")
STAGES = ("nlp.tokenizer", "components.lattice_tagger")
UNLISTED = "未见过的字在北京喜欢工作"


def write_dictionary(folder, words, matrix=MATRIX):
    folder.mkdir(exist_ok=True)
    (folder / "sys.dic").write_bytes(compile_dictionary(words))
    (folder / "matrix.bin").write_bytes(struct.pack("<2H", *matrix.shape[::-1]) + matrix.tobytes())
    return folder


@pytest.fixture(scope="module")
def prices(root):
    """The cost and the left and right id of each of the demo corpus's words, with each tag."""
    corpus = read_corpus(root / "assets/demo/train.txt")
    pairs = {pair for s in corpus for pair in zip(s.forms, (w.tag for w in s.words), strict=True)}
    tags = sorted({tag for _, tag in pairs})
    return {
        (form, tag): (500 * (i % 20), 1 + tags.index(tag), len(tags) - tags.index(tag))
        for i, (form, tag) in enumerate(sorted(pairs))
    }


@pytest.fixture(scope="module")
def dictionary(prices, tmp_path_factory):
    words = {}
    for (form, tag), (cost, *contexts) in prices.items():  # its tags have other names
        words.setdefault(form, []).append((cost, f"{tag[::-1]},*,*,*,*,{len(form)}形", *contexts))
    return write_dictionary(tmp_path_factory.mktemp("dictionary"), words)


@pytest.fixture(scope="module")
def path(train_pipeline, dictionary):
    return train_pipeline({"paths.lexicon": str(dictionary), "training.max_epochs": 2})


def contents(part):
    with archive.opening(part.to_bytes(), "test") as message:
        return message


def test_paths_score_the_dictionarys_own_costs(path, prices):
    wide = {f"{stage}.model.search.threshold": 1e-4 for stage in STAGES}
    nlp = spacy.load(path, config=wide)
    reranker = nlp.get_pipe("lattice_reranker")
    message = contents(reranker)
    weights = message["weights"]
    weights["values"] = weights["values"] * 0
    weights["dense"] = np.float32([[0], [0], [0], [1], [2], [0], [0], [0]])
    reranker.from_bytes(archive.to_bytes(message))
    contexts = {tag: tuple(ids) for (_, tag), (_, *ids) in prices.items()}

    def cost(path):
        pairs = list(zip(path.words, path.tags, strict=True))
        ids = [(0, 0), *(contexts[tag] for _, tag in pairs), (0, 0)]
        own = sum(prices.get(pair, [UNLISTED_COST])[0] for pair in pairs)
        return own + 2 * sum(int(MATRIX[after[0], before[1]]) for before, after in pairwise(ids))

    for text in ("他在北京工作。", UNLISTED, UNLISTED * 12):  # the last takes several batches
        best, *others = nlp(text)._.lattice.nbest(30)
        assert len(others) > 3
        for other in others:
            expected = (cost(other) - cost(best)) / 4000
            assert best.score - other.score == pytest.approx(expected, abs=0.15)


def test_only_a_reranker_with_costs_learns_their_features(path, dictionary, train_pipeline):
    plain = train_pipeline({"paths.lexicon": str(dictionary), "initialize.tokenizer.costs": False})
    for folder, has_costs in ((path, True), (plain, False)):
        nlp = spacy.load(folder)
        weights = contents(nlp.get_pipe("lattice_reranker"))["weights"]
        assert ("previous.form form" in weights["templates"]) == has_costs
        assert (weights["dense"][3:5] != 0).all() == has_costs
        assert ("prices" in contents(nlp.tokenizer)["inventory"]["lexicon"]) == has_costs
        assert [token.text for token in nlp("他在北京工作")] == ["他", "在", "北京", "工作"]


def test_fine_tuning_may_add_a_tag(path, train_pipeline, tmp_path):
    (tmp_path / "new.txt").write_text("他/PRON 在/ADP 松果/BRAND 工作/VERB\n" * 30, "utf-8")
    files = dict.fromkeys(("paths.train", "paths.dev"), str(tmp_path / "new.txt"))
    nlp = spacy.load(train_pipeline({"paths.base": str(path), **files}))
    assert [token.tag_ for token in nlp("他在松果工作")] == ["PRON", "ADP", "BRAND", "VERB"]


def test_a_label_fits_the_tags_that_explain_its_words():
    nouns, particles = "猫犬鳥魚馬牛羊豚のがをに", "のがをに"
    classes = {"noun": nouns, "particle": particles, "place": "京都", "unused": "狐"}
    entries = [Entry(w, tag, cost=0, contexts=(1, 1)) for tag in classes for w in classes[tag]]
    uses = {(word, 0): 1 for word in "猫犬鳥魚京都"} | {(word, 1): 1 for word in particles}
    fits = CostTableBuilder(entries, MATRIX, uses, 3).arrays([])["fits"]
    assert fits.tolist() == [[1, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 0]]


@pytest.mark.parametrize("matrix", [MATRIX, MATRIX[:1, :1], MATRIX * 0, MATRIX * 0 + 32767])
def test_a_small_matrix_loses_only_rounding(matrix):
    rows, columns = factorise(matrix, *map(np.arange, matrix.shape), 32)
    assert np.abs(rows.astype(int) @ columns.T - matrix).max() < 250


def test_a_large_matrix_is_fitted_where_it_is_used():
    matrix = np.random.default_rng(0).integers(-3000, 3000, (200, 200)).astype(np.int16)
    uses = 10_000 * (np.arange(200) < 10)
    rows, columns = factorise(matrix, uses, uses, 32)
    errors = np.abs(rows.astype(int) @ columns.T - matrix)
    assert errors[:10].mean() < 100 < errors[10:, 10:].mean()


def test_another_machines_arithmetic_gives_the_same_factors(monkeypatch):
    random = np.random.default_rng(0)
    first, second = random.standard_normal((2, 300, 60))
    matrix = (first * 0.85 ** np.arange(60) @ second.T * 1000).astype(np.int16)  # nearly low-rank
    uses = random.zipf(1.5, 300).clip(0, 100_000)
    expected = factorise(matrix, uses, uses, 32)
    qr, svd = np.linalg.qr, np.linalg.svd

    def noisy_qr(given):
        noise = random.standard_normal(given.shape).astype(given.dtype)
        return qr(given + given * noise * 4 * np.finfo(given.dtype).eps)

    def flipped_svd(given, **options):
        columns, values, turn = svd(given, **options)
        return -columns, values, -turn

    monkeypatch.setattr(np.linalg, "qr", noisy_qr)
    monkeypatch.setattr(np.linalg, "svd", flipped_svd)
    for found, wanted in zip(factorise(matrix, uses, uses, 32), expected, strict=True):
        np.testing.assert_array_equal(found, wanted)


def test_only_the_first_dictionary_with_a_matrix_keeps_its_contexts(tmp_path):
    (tmp_path / "words.txt").write_text("鳥", "utf-8")
    first = write_dictionary(tmp_path / "first", {"猫": [(0, "名詞", 2, 3)]})
    second = write_dictionary(tmp_path / "second", {"犬": [(0, "名詞", 90, 90)]}, MATRIX[:2])
    entries, connections = read_dictionary([tmp_path / "words.txt", first / "sys.dic", second])
    assert [entry.contexts for entry in entries] == [None, (2, 3), None]
    assert (connections == MATRIX).all()
    (first / "matrix.bin").unlink()
    assert read_dictionary([first]).connections is None


@pytest.mark.parametrize(
    "data, cause",
    [
        (b"", "0 bytes"),
        (struct.pack("<2H3h", 2, 2, 0, 0, 0), "10 bytes for 2 by 2 costs"),
        (struct.pack("<2Hh", 1, 1, 0), "lacks the context ids"),
    ],
)
def test_a_matrix_that_does_not_fit_is_named(dictionary, tmp_path, data, cause):
    folder = shutil.copytree(dictionary, tmp_path / "copy")
    (folder / "matrix.bin").write_bytes(data)
    with pytest.raises(InputError, match=rf"matrix\.bin: .*{cause}"):
        read_dictionary([folder])
    assert read_dictionary([folder], costs=False).entries


@pytest.fixture(scope="module")
def scratch_pipeline(path):
    return spacy.load(path)


@settings(max_examples=150)
@given(st.sampled_from(["first_prices", "prices", "fits", "lefts", "rights"]), st.data())
def test_damaged_costs_give_an_error_or_a_working_model(path, scratch_pipeline, key, data):
    with archive.opening((path / "tokenizer").read_bytes(), "test") as message:
        value = message["inventory"]["lexicon"][key]
    extreme, place = value.copy(), data.draw(st.integers(0, value.size - 1))
    extreme.flat[place] = np.array(data.draw(st.sampled_from([-1, 32767]))).astype(value.dtype)
    others = [extreme, value[1:], value[:0], value[..., 1:], value[::-1], value * 0, None]
    message["inventory"]["lexicon"][key] = data.draw(st.sampled_from(others))
    try:
        scratch_pipeline.tokenizer.from_bytes(archive.to_bytes(message))
    except InputError:
        return
    reranker = scratch_pipeline.get_pipe("lattice_reranker")
    reranker.from_bytes((path / "lattice_reranker").read_bytes())
    assert scratch_pipeline(UNLISTED).text == UNLISTED
