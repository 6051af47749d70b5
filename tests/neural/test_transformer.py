import json
import math
import pickle
import shutil
from types import SimpleNamespace

import numpy as np
import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from typer.testing import CliRunner

import spacy_lattice
from spacy_lattice import Analyzer, InputError
from spacy_lattice.analysis.pipeline import CompiledPipeline
from spacy_lattice.cli.app import app
from spacy_lattice.components import tokenizer
from spacy_lattice.neural import settings
from spacy_lattice.neural.rescorer import Mix, Window, score_edges, split_window

MODEL = "components.lattice_reranker.model"
TEXTS = ["他在北京工作。", "", "  ", "Café\u200b 😀\n\n我们\t喜欢𠮷", "研究生命起源" * 40]


def tokens(doc):
    return [(token.text, token.tag_) for token in doc]


def test_it_learns_and_stores_safetensors(neural, neural_path):
    assert neural.meta["performance"]["seg_f"] > 0.8
    assert (neural_path / "lattice_reranker" / "model.safetensors").is_file()


def test_every_way_to_run_it_agrees(neural, neural_path):
    expected = [tokens(neural(text)) for text in TEXTS]
    assert [doc.text for doc in neural.pipe(TEXTS)] == TEXTS
    assert list(map(tokens, neural.pipe(TEXTS))) == expected
    assert list(map(tokens, neural.pipe(map(neural.make_doc, TEXTS)))) == expected
    for copy in (pickle.loads(pickle.dumps(neural)), neural.from_bytes(neural.to_bytes())):
        assert tokens(copy(TEXTS[0])) == expected[0]
    words = [[word for word, tag in doc if tag != "_SP"] for doc in expected]
    assert [one.words for one in Analyzer(neural_path).pipe(TEXTS)] == words


def test_the_dial_decides_whether_the_encoder_reads(neural_path, monkeypatch):
    from spacy_lattice.neural.network import CharacterModel

    read, original = [], CharacterModel.__call__
    monkeypatch.setattr(CharacterModel, "__call__", lambda s, t: read.extend(t) or original(s, t))
    for unsure_below, expected in ((0, []), (1, TEXTS[:1])):
        Analyzer(neural_path, config={f"{MODEL}.unsure_below": unsure_below})(TEXTS[0])
        assert read == expected


def test_the_lattice_works_as_ever(neural):
    neural.tokenizer.add_words(["京工"])
    doc = neural(TEXTS[0])
    assert "京工" in [token.text for token in doc]
    assert all(0 < token._.confidence <= 1 for token in doc)
    paths = doc._.lattice.nbest(10_000)
    assert paths[0].words == [token.text for token in doc]
    assert sum(math.exp(path.score) for path in paths) == pytest.approx(1, abs=1e-3)
    assert "京工" in str(spacy_lattice.draw(doc))
    assert neural(neural.tokenizer.constrain("我们喜欢", [(1, 3)]))[1].text == "们喜"


def test_the_command_trains_a_pipeline_that_needs_no_encoder(encoder, root, tmp_path):
    copy = shutil.copytree(encoder, tmp_path / "encoder")
    corpus = [root / "assets/demo/train.txt", root / "assets/demo/dev.txt"]
    arguments = ["train", *corpus, "--lang", "zh", "--transformer", copy, "-o", tmp_path / "model"]
    assert CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False).exit_code == 0
    shutil.rmtree(copy)
    assert "".join(Analyzer(tmp_path / "model")(TEXTS[0]).words) == TEXTS[0]


def test_layers_cuts_the_settings_of_each_layer_too(train_pipeline, encoder, tmp_path):
    from transformers import ModernBertConfig, ModernBertModel

    folder = shutil.copytree(encoder, tmp_path / "encoder")
    sizes = {"hidden_size": 16, "intermediate_size": 16, "num_attention_heads": 2}
    ids = {f"{name}_token_id": 0 for name in ("pad", "bos", "eos", "cls", "sep")}
    config = ModernBertConfig(vocab_size=1000, num_hidden_layers=3, **sizes, **ids)
    ModernBertModel(config).save_pretrained(folder)
    overrides = {"paths.encoder": str(folder), f"{MODEL}.layers": 2, "training.max_epochs": 1}
    analyzer = Analyzer(train_pipeline(overrides, "transformer.cfg"))
    assert analyzer(TEXTS[0]).words == ["他", "在", "北京", "工作", "。"]


@pytest.mark.parametrize("cutter", ["basic", "jumanpp"])  # the second's package is missing
def test_a_tokenizer_in_python_is_refused_before_training(
    train_pipeline, encoder, tmp_path, monkeypatch, cutter
):
    folder = shutil.copytree(encoder, tmp_path / "encoder", ignore=shutil.ignore_patterns("tok*"))
    (folder / "vocab.txt").write_text("[PAD]\n[UNK]\n[CLS]\n[SEP]\n[MASK]\n")
    config = {"tokenizer_class": "BertJapaneseTokenizer", "word_tokenizer_type": cutter}
    (folder / "tokenizer_config.json").write_text(json.dumps(config))
    monkeypatch.setattr(tokenizer, "start_run", lambda *_: pytest.fail("training began"))
    with pytest.raises(InputError, match=r"its tokenizer .*an encoder with a tokenizer\.json"):
        train_pipeline({"paths.encoder": str(folder)}, "transformer.cfg")


def test_int8_chooses_an_engine_where_torch_has_chosen_none(neural_path, monkeypatch):
    import torch

    backend = SimpleNamespace(engine="none", supported_engines=["qnnpack", "none"])
    monkeypatch.setattr(torch.backends, "quantized", backend)
    assert Analyzer(neural_path)(TEXTS[0]).words == ["他", "在", "北京", "工作", "。"]
    assert backend.engine == "qnnpack"


def test_int8_falls_back_to_floats_with_a_warning(neural_path, monkeypatch):
    import torch

    expected = Analyzer(neural_path, config={f"{MODEL}.precision": "float32"})(TEXTS[0])
    backend = SimpleNamespace(engine="none", supported_engines=["none"])
    monkeypatch.setattr(torch.backends, "quantized", backend)
    with pytest.warns(UserWarning, match="runs in float32"):
        assert Analyzer(neural_path)(TEXTS[0]).confidences == expected.confidences


def test_damaged_weights_are_refused(neural_path, tmp_path):
    copy = shutil.copytree(neural_path, tmp_path / "copy")
    file = copy / "lattice_reranker" / "model.safetensors"
    file.write_bytes(file.read_bytes()[:-9])
    with pytest.raises(InputError, match=r"model\.safetensors is truncated"):
        spacy.load(copy)


def test_without_the_extra_the_error_names_it(monkeypatch):
    monkeypatch.setattr(settings, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="extra `transformers`"):
        settings.TransformerReranker()


@given(st.lists(st.integers(0, 90), min_size=4, max_size=4).map(sorted), st.integers(1, 40))
def test_windows_cover_what_is_wanted_once(bounds, size):
    start, first, last, end = bounds
    windows = list(split_window(Window(start, end, first, last), size))
    assert [at for one in windows for at in range(one.first, one.last)] == list(range(first, last))
    assert all(
        start <= w.start <= w.first and w.last <= w.end <= min(end, w.start + size) for w in windows
    )


@pytest.mark.parametrize("seed", range(5))
def test_the_rescored_path_is_the_best_by_brute_force(demo_path, seed):
    pipeline = CompiledPipeline.load(demo_path)
    lattice, n_tags = pipeline.analyse("甲乙丙"), len(pipeline.tags)
    rows = np.random.default_rng(seed).normal(0, 3, (3, 4 + 2 * n_tags)).astype(np.float32)

    def log_share(scores, label):
        return scores[label] - np.logaddexp.reduce(scores)

    def neural(start, end, label):
        bmes = [3] if end - start == 1 else [0, *[1] * (end - start - 2), 2]
        tags = rows[start, 4 : 4 + n_tags] + rows[end - 1, 4 + n_tags :]
        return sum(map(log_share, rows[start:end, :4], bmes)) + log_share(tags, label)

    gains = [neural(*edge) for edge in lattice.edges[["start", "end", "label"]].tolist()]
    paths = lattice.k_best(10_000)
    assert 3 < len(paths) < 10_000
    totals = [
        0.3 * own + 0.8 * sum(gains[i] for i in path)
        for path, own in zip(paths, lattice.scores(paths), strict=True)
    ]
    rescored = score_edges(lattice, rows, np.ones(3, bool)).apply(lattice, Mix(0.3, 0.8))
    assert rescored.best() == paths[int(np.argmax(totals))]
