import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import spacy
from spacy.cli.debug_config import debug_config
from spacy.cli.evaluate import evaluate
from spacy.tokens import Doc, DocBin
from spacy.training import Example

from spacy_lattice import Analyzer, InputError
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.sentence import Sentence, Word
from spacy_lattice.stages.rerank.settings import FirstOrderReranker
from spacy_lattice.stages.tags.settings import WordClassifier
from spacy_lattice.stages.words.settings import CharacterCRF
from spacy_lattice.training.run import split_into_folds

CONFIGS = Path(__file__).parents[2] / "configs"
FILES = ["tokenizer", "lattice_tagger", "lattice_reranker"]
TOKENIZER = {"nlp": {"tokenizer": {"@tokenizers": "spacy_lattice.Tokenizer.v1"}}}


def performance(path):
    return json.loads((path / "meta.json").read_bytes())["performance"]


def spacy_command(*arguments, cwd):
    command = [sys.executable, "-m", "spacy", *map(str, arguments)]
    env = {name: value for name, value in os.environ.items() if name != "TQDM_DISABLE"}
    result = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=cwd, env=env)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout + result.stderr


@pytest.fixture
def dev(root):
    return list(read_corpus(root / "assets/demo/dev.txt"))


def test_plain_spacy_train_shows_progress_and_the_same_seed_gives_the_same_model(
    root, demo_path, train_pipeline, tmp_path
):
    config = [root / "configs/default.cfg", "--nlp.lang", "zh"]
    for split in ("train", "dev"):
        config += [f"--paths.{split}", root / f"assets/demo/{split}.txt"]
    output = spacy_command("train", *config, "--output", tmp_path, cwd=tmp_path)
    assert all(
        part in output for part in ("tokenizer and 4 folds", "tagger and 4 folds", "JOINT_F")
    )
    other_seed = train_pipeline({"system.seed": 1})
    for name in FILES:
        assert (tmp_path / "model-best" / name).read_bytes() == (demo_path / name).read_bytes()
        assert (other_seed / name).read_bytes() != (demo_path / name).read_bytes()
    best, last = (performance(tmp_path / f"model-{which}") for which in ("best", "last"))
    assert best["joint_f"] >= last["joint_f"] > 0.8


@pytest.mark.parametrize("config", sorted(CONFIGS.rglob("*.cfg")), ids=lambda path: path.stem)
def test_every_config_passes_spacy_debug_config(config, capsys):
    if config.stem == "transformer":
        pytest.importorskip("transformers")
    overrides = {"nlp.lang": "zh", "paths.train": "a", "paths.dev": "b"}
    if config.stem == "features":
        spacy.registry.misc("tests.no_features.v1", func=lambda: lambda edge, lattice: [])
        overrides["components.lattice_reranker.model.scorer.features"] = {
            "@misc": "tests.no_features.v1"
        }
    debug_config(config, overrides=overrides)
    assert "Config is valid" in capsys.readouterr().out


def test_a_packaged_pipeline_loads_by_name(demo_path, tmp_path):
    spacy_command("package", demo_path, tmp_path, "--name", "demo", "--build", "none", cwd=tmp_path)
    package = tmp_path / "zh_demo-0.0.0"
    assert "spacy-lattice" in json.loads((package / "meta.json").read_bytes())["requirements"][0]
    subprocess.run([sys.executable, "setup.py", "-q", "egg_info"], cwd=package, check=True)
    program = (
        "import sys; sys.path.append('.');"
        "import spacy; print(spacy.load('zh_demo')('\\u5728\\u5317\\u4eac')[1].tag_);"
        "import spacy_lattice; print(spacy_lattice.Analyzer('zh_demo').labels[0])"
    )
    output = subprocess.check_output([sys.executable, "-c", program], cwd=package, text=True)
    assert output.split() == ["PROPN", "ADJ"]


def test_the_default_config_spells_out_the_registered_defaults(demo):
    methods = [demo.tokenizer.stage_config, *(pipe.stage_config for _, pipe in demo.pipeline[:2])]
    for stage_config in methods:
        stage_config.features.extra = tuple(stage_config.features.extra)
    assert methods == [CharacterCRF(), WordClassifier(), FirstOrderReranker()]


@pytest.mark.parametrize("spaces, gold_preproc", [(False, False), (False, True), (None, False)])
def test_spacy_evaluate_scores_from_raw_text(demo_path, tmp_path, spaces, gold_preproc):
    words, tags = ["他在", "北京", "工作"], ["PRON", "PROPN", "NOUN"]  # 2 of 4 found, 1 tagged so
    doc = Doc(spacy.Vocab(), words, None if spaces is None else [spaces] * 3, tags=tags)
    DocBin(docs=[doc]).to_disk(tmp_path / "gold.spacy")
    assert spacy.load(demo_path)("他在北京工作")[3].tag_ == "VERB"
    scores = evaluate(
        str(demo_path), tmp_path / "gold.spacy", gold_preproc=gold_preproc, per_component=True
    )
    scores = scores["tokenizer"]
    assert (scores["seg_p"], scores["seg_r"]) == pytest.approx((2 / 4, 2 / 3))
    assert scores["joint_f"] == pytest.approx(2 / 7)


def test_a_corpus_without_tags_trains_a_reranked_segmenter(train_pipeline, root, tmp_path):
    paths = {}
    for split in ("train", "dev"):
        lines = [" ".join(s.forms) for s in read_corpus(root / f"assets/demo/{split}.txt")]
        (tmp_path / split).write_text("\n".join(lines), encoding="utf-8")
        paths[f"paths.{split}"] = str(tmp_path / split)
    path = train_pipeline(paths)
    nlp = spacy.load(path)
    assert performance(path)["joint_f"] == performance(path)["seg_f"] > 0.9
    assert [(t.text, t.tag_) for t in nlp("在北京")] == [("在", ""), ("北京", "")]
    text = "陌生词汇出现时候"
    assert nlp(text)._.lattice.edges != nlp(text, disable=["lattice_reranker"])._.lattice.edges


def test_a_tag_map_gives_parts_of_speech(train_pipeline):
    nlp = spacy.load(train_pipeline({"initialize.tokenizer.tag_map": {"PROPN": "NOUN"}}))
    assert [(t.tag_, t.pos_) for t in nlp("在北京")] == [("ADP", ""), ("PROPN", "NOUN")]
    with pytest.raises(InputError, match="not universal"):
        train_pipeline({"initialize.tokenizer.tag_map": {"PROPN": "name"}})


def test_a_lexicon_teaches_unseen_words_and_is_stored(train_pipeline, demo, root, tmp_path):
    lexicon = tmp_path / "words.txt"
    known = {form for s in read_corpus(root / "assets/demo/train.txt") for form in s.forms}
    lexicon.write_text("\n".join([*sorted(known), "巧克力", "冰淇淋"]), encoding="utf-8")
    path = train_pipeline({"paths.lexicon": str(lexicon)})
    lexicon.unlink()
    text, words = "我喜欢巧克力冰淇淋。", ["我", "喜欢", "巧克力", "冰淇淋", "。"]
    assert Analyzer(path)(text).words == words != [token.text for token in demo(text)]


@pytest.mark.parametrize("lang", ["ja", "th", "ko", "xx"])
def test_no_language_needs_its_own_tokenizer(train_pipeline, lang):
    nlp = spacy.load(train_pipeline({"nlp.lang": lang, "training.max_epochs": 1}))
    assert (nlp.lang, nlp("他在北京")[2].tag_) == (lang, "PROPN")


def test_training_from_python(dev):
    nlp = spacy.blank("zh", config=TOKENIZER)
    nlp.add_pipe("lattice_tagger")
    nlp.add_pipe("lattice_reranker")
    examples = [  # Docs without spaces given, as people write them
        Example(nlp.make_doc(s.text), Doc(nlp.vocab, s.forms, tags=[w.tag for w in s.words]))
        for s in dev
    ]
    nlp.initialize(lambda: examples)
    losses = [nlp.update(examples)["lattice_reranker"] for _ in range(3)]
    assert losses[0] > losses[2]
    assert [token.text for token in nlp(dev[0].text)] == dev[0].forms


def test_folds_are_contiguous_and_keep_copies_together():
    def sentence(character, length):
        return Sentence(character * length, (Word(0, length, "N"),))

    folds = split_into_folds([sentence(c, n) for c in "学學" for n in range(1, 7)], 3)
    assert [fold.tolist() for fold in folds] == [[0, 1, 6, 7], [2, 3, 8, 9], [4, 5, 10, 11]]
    assert np.array_equal(split_into_folds([sentence("一", 1)], 4), [[0]])


@pytest.mark.parametrize(
    "overrides, message",
    [
        ({"nlp.tokenizer.model.features.extra": ["colour[i]"]}, "unknown atom 'colour"),
        ({"nlp.tokenizer.model.search.threshold": 0.0}, "threshold must be"),
        ({"nlp.tokenizer.model.search.train_threshold": 2.0}, "train_threshold must be"),
        ({"components.lattice_tagger.model.search.max_tags": -1}, "max_tags must be"),
        ({"components.lattice_tagger.model.features.extra": ["previous.tag"]}, "unknown atom"),
        (
            {"components.lattice_tagger.model.search": {"@misc": "spacy_lattice.Viterbi.v1"}},
            "WordClassifier cannot work with Viterbi",
        ),
        (
            {
                "components.lattice_tagger.model": {
                    "@architectures": "spacy_lattice.CharacterCRF.v1"
                }
            },
            "needs the architecture of a Tagger",
        ),
    ],
)
def test_a_config_that_cannot_work_is_refused_on_loading(root, overrides, message):
    config = spacy.util.load_config(root / "configs/default.cfg")
    for dotted, value in overrides.items():
        spacy.util.set_dot_to_object(config, dotted, value)
    with pytest.raises(ValueError, match=message):
        spacy.util.load_model_from_config(config, auto_fill=True)


@pytest.mark.parametrize("component", ["ner", "parser"])
def test_spacys_components_train_on_a_frozen_pipeline(train_pipeline, zh, dev, tmp_path, component):
    docs = list(zh.pipe(sentence.text for sentence in dev))
    gold = [
        Doc(
            zh.vocab,
            [token.text for token in doc],
            [False] * len(doc),
            heads=[1, 1, *range(1, len(doc) - 1)],
            deps=["first", "ROOT"] + ["next"] * (len(doc) - 2),
            ents=["B-NAME" if token.pos_ == "PROPN" else "O" for token in doc],
        )
        for doc in docs
    ]
    DocBin(docs=gold * 2).to_disk(tmp_path / "gold.spacy")
    paths = dict.fromkeys(["paths.train", "paths.dev"], str(tmp_path / "gold.spacy"))
    steps = {"training.max_steps": 40, "training.eval_frequency": 40}
    path = train_pipeline({**paths, **steps}, f"{component}.cfg")
    assert performance(path)["ents_f" if component == "ner" else "dep_uas"] > 0.7
    for name in FILES:
        part = zh.tokenizer if name == "tokenizer" else zh.get_pipe(name)
        assert (path / name).read_bytes() == part.to_bytes()
    assert spacy.load(path)(dev[0].text)._.lattice == docs[0]._.lattice


def test_initializing_another_component_leaves_the_tokenizer_trained(demo):
    before = demo.tokenizer.to_bytes()
    demo.add_pipe("ner").add_label("NAME")
    with demo.select_pipes(enable="ner"):
        demo.initialize()
    assert demo.tokenizer.to_bytes() == before
