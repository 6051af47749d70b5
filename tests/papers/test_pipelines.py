"""Each paper's config, and some mixtures of their parts, trained and used as a pipeline."""

import pickle
from copy import deepcopy

import numpy as np
import pytest
import spacy
import srsly
from spacy.tokens import Doc

from spacy_lattice import Analyzer, InputError
from spacy_lattice.conversion import sentence_from_doc
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.files import archive
from spacy_lattice.papers.huang2007.parser_settings import SpacyParser

GENERATOR, TAGGER = "nlp.tokenizer.model", "components.lattice_tagger.model"
RERANKER = "components.lattice_reranker.model"
TEXTS = [
    "",
    " ",
    "茶",
    "他在北京工作。",
    " 我喜欢  喝茶\n\n她坐地铁😀去学校。\u200b",
    "a" * 50 + "未见过的字" * 40,
]


def part(name, **settings):
    return {"@misc": f"spacy_lattice.{name}.v1", **settings}


def model(name, **settings):
    return {"@architectures": f"spacy_lattice.{name}.v1", **settings}


PIPELINES = {
    "jiang": ("papers/jiang2008.cfg", {}),
    # The config's narrow lattices give its reranker too few wrong paths in so small a corpus.
    "kaji": (
        "papers/kaji2013.cfg",
        {"training.max_epochs": 8, f"{GENERATOR}.search.n": 8, f"{TAGGER}.search.beta": 4},
    ),
    "meng": ("papers/meng2012.cfg", {}),
    "huang": ("papers/huang2007.cfg", {}),
    "jiang's list": (
        "papers/jiang2008.cfg",
        {f"{stage}.search": part("BestPaths", n=20) for stage in (GENERATOR, RERANKER)},
    ),
    "kaji's pruning": (
        "papers/kaji2013.cfg",
        {
            f"{GENERATOR}.@architectures": "spacy_lattice.JointPerceptron.v1",
            f"{GENERATOR}.search": part("InDegree", degree=8),
            f"{GENERATOR}.max_length": 5,
            "training.max_epochs": 8,
            TAGGER: model("GeneratorTags"),
        },
    ),
    "default lattices, boosted": ("default.cfg", {RERANKER: model("BoostedReranker")}),
    "joint lattices, default reranker": (
        "default.cfg",
        {GENERATOR: model("JointPerceptron"), TAGGER: model("GeneratorTags")},
    ),
    "online words, HMM, stacks": (
        "default.cfg",
        {
            GENERATOR: model("JointPerceptron", tags=False, search=part("Stacks")),
            TAGGER: model("HMMTagger"),
            RERANKER: model(
                "PerceptronReranker",
                features=part("HistoryFeatures", extra=["tag_count previous.seen"]),
                search=part("Stacks"),
            ),
        },
    ),
}


@pytest.fixture(scope="module", params=PIPELINES)
def path(request, train_pipeline):
    config, overrides = PIPELINES[request.param]
    return train_pipeline({"training.max_epochs": 2, **overrides}, config)


@pytest.fixture(scope="module")
def nlp(path):
    return spacy.load(path)


def tagged(doc):
    return [(token.text, token.tag_) for token in doc if token.tag_ != "_SP"]


def test_it_learns_its_corpus(nlp, root):
    gold = list(read_corpus(root / "assets/demo/train.txt"))
    found = [{word[:3] for word in sentence_from_doc(nlp(one.text)).words} for one in gold]
    right = [
        word[:3] in words for one, words in zip(gold, found, strict=True) for word in one.words
    ]
    f_measure = 2 * sum(right) / (len(right) + sum(map(len, found)))
    assert f_measure > 0.95
    # The corpus has these words, and not this sentence.
    assert [token.text for token in nlp("我们在上海学习。")] == ["我们", "在", "上海", "学习", "。"]


def test_the_text_is_kept_and_the_lattice_agrees_with_the_doc(nlp):
    for text in TEXTS:
        doc = nlp(text)
        lattice = doc._.lattice
        assert doc.text == text
        assert list(zip(lattice.best.words, lattice.best.tags, strict=True)) == tagged(doc)
        paths = lattice.nbest(5)
        assert paths[0] == lattice.best
        assert len({tuple(edge[:4] for edge in path.edges) for path in paths}) == len(paths)
        assert all(np.diff([path.score for path in paths]) < 1e-4)
        assert lattice.oracle(paths[-1].to_doc(nlp.vocab)) == paths[-1]


def test_constraints_and_user_words_hold(nlp):
    doc = nlp(nlp.tokenizer.constrain("他在北京工作。", [(1, 3, "VERB")], [5]))
    assert ("在北", "VERB") in tagged(doc)
    assert 5 in [token.idx for token in doc]
    long_word = "京工" + "很长" * 15
    nlp.tokenizer.add_words({long_word: "ADP"})
    doc = nlp(f"他在北{long_word}作。")
    nlp.tokenizer.remove_words([long_word])
    assert (long_word, "ADP") in tagged(doc)


def test_given_words_are_tagged(nlp):
    doc = nlp(Doc(nlp.vocab, ["他", "在", "北京工", "作", "。"], [False] * 5))
    assert [token.text for token in doc] == ["他", "在", "北京工", "作", "。"]
    assert (doc[0].tag_, doc[4].tag_) == ("PRON", "PUNCT")


def test_copies_and_the_analyzer_agree(nlp, path):
    restored = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    copies, analyzer = [restored, pickle.loads(pickle.dumps(nlp))], Analyzer(path)
    for text in TEXTS:
        lattice = nlp(text)._.lattice
        assert [copy(text)._.lattice for copy in copies] == [lattice, lattice]
        assert analyzer(text).words == lattice.best.words
        assert analyzer(text).tags == lattice.best.tags


def test_weights_that_do_not_fit_are_refused(nlp):
    before, refused = [nlp(text)._.lattice for text in TEXTS], []
    for component in (nlp.tokenizer, *(one for _, one in nlp.pipeline if hasattr(one, "to_bytes"))):
        with archive.opening(component.to_bytes(), "test") as message:
            pass
        for name in {"values", "path_values", "times"} & set(message.get("weights", ())):
            templates = message["weights"].get(name.replace("values", "templates"))
            if isinstance(templates, list) and not templates:
                continue  # weights without templates are never read
            damaged = deepcopy(message)
            damaged["weights"][name] = np.resize(message["weights"][name], 1_000_000)
            with pytest.raises(InputError, match=f"{component.name}: .* cannot be used: .*"):
                component.from_bytes(archive.to_bytes(damaged))
            refused.append(component.name)
    assert refused[0] == "tokenizer"
    assert "lattice_reranker" in refused or "lattice_reranker" not in nlp.pipe_names
    assert [nlp(text)._.lattice for text in TEXTS] == before


def test_meng_segments_without_tags(train_pipeline):
    overrides = {f"{GENERATOR}.tags": False, "nlp.pipeline": []}
    doc = spacy.load(train_pipeline(overrides, "papers/meng2012.cfg"))("他在北京工作。")
    assert tagged(doc) == [(word, "") for word in ("他", "在", "北京", "工作", "。")]


def test_huang_learns_from_dependencies(train_pipeline, root, tmp_path):
    lines = []
    for sentence in read_corpus(root / "assets/demo/train.txt"):
        for number, form in enumerate(sentence.forms):
            link = f"{number}\t{'next' if number else 'root'}"
            lines.append(f"{number + 1}\t{form}\t_\tX\t_\t_\t{link}\t_\tSpaceAfter=No")
        lines.append("")
    (tmp_path / "trees.conllu").write_text("\n".join(lines) + "\n", encoding="utf-8")
    features = f"{RERANKER}.features"
    overrides = {
        "paths.treebank": str(tmp_path / "trees.conllu"),
        "training.max_epochs": 1,
        f"{features}.parser.epochs": 1,
        **{f"{features}.{name}": False for name in ("ngrams", "affixes", "affix_tags")},
    }
    path = train_pipeline(overrides, "papers/huang2007.cfg")
    (tmp_path / "trees.conllu").unlink()
    nlp = spacy.load(path)
    assert nlp.get_pipe("lattice_reranker").model.get_param("values").any()
    assert nlp("他在北京工作。")._.lattice.best.tags == ["PRON", "ADP", "PROPN", "VERB", "PUNCT"]

    stored = srsly.msgpack_loads(
        nlp.get_pipe("lattice_reranker").model.get_param("parser").tobytes()
    )
    layers = srsly.msgpack_loads(stored["model"])
    last = next(params for params in reversed(layers["params"]) if "W" in params)
    last["W"] = last["W"][:1]
    with pytest.raises(ValueError, match="not those of a parser of width 64"):
        SpacyParser().load(srsly.msgpack_dumps({**stored, "model": srsly.msgpack_dumps(layers)}))


@pytest.mark.parametrize(
    ("config", "overrides", "message"),
    [
        ("jiang2008", {f"{RERANKER}.search": part("Viterbi")}, "looks one word back"),
        ("jiang2008", {f"{RERANKER}.features.extra": ["next.tag tag"]}, "looks ahead"),
        ("jiang2008", {f"{RERANKER}.features.extra": ["tag_prob tag"]}, "only PathFeatures"),
        ("meng2012", {f"{GENERATOR}.path_features.extra": ["seen tag"]}, "has counts"),
        ("huang2007", {f"{RERANKER}.features.extra": ["count tag"]}, "has counts"),
        ("jiang2008", {f"{RERANKER}.add_gold": True}, "add_gold needs"),
        ("jiang2008", {f"{RERANKER}.learner": part("RankBoost")}, "cannot work with RankBoost"),
        ("jiang2008", {f"{GENERATOR}.learner": part("AdaGrad")}, "cannot work with AdaGrad"),
        ("jiang2008", {f"{GENERATOR}.search.degree": 0}, "degree must be"),
        ("jiang2008", {TAGGER: model("WordClassifier")}, "tags as it segments"),
        ("kaji2013", {TAGGER: model("GeneratorTags")}, "gives no tags"),
        ("kaji2013", {f"{GENERATOR}.search": part("InDegree")}, "cannot work with InDegree"),
        ("meng2012", {f"{GENERATOR}.search": part("InDegree")}, "need Stacks"),
        ("meng2012", {f"{GENERATOR}.learner.dropout": 0.1}, "cannot be dropped"),
        ("huang2007", {f"{RERANKER}.search.n": 129}, "from 1 to 128"),
        ("huang2007", {f"{RERANKER}.features.extra": ["head.tag tag"]}, "need a parser"),
        (
            "huang2007",
            {"paths.treebank": "trees.conllu", f"{RERANKER}.search": part("BestPaths")},
            "use HMMList",
        ),
    ],
)
def test_what_cannot_work_is_refused_with_the_config(root, config, overrides, message):
    with pytest.raises(ValueError, match=message):
        loaded = spacy.util.load_config(root / f"configs/papers/{config}.cfg", overrides)
        spacy.util.load_model_from_config(loaded, auto_fill=True)


def test_a_joint_generator_needs_no_tagger_before_the_reranker(train_pipeline):
    nlp = spacy.load(train_pipeline({"training.max_epochs": 1}, "papers/jiang2008.cfg"))
    expected = [tagged(nlp(text)) for text in TEXTS]
    nlp.disable_pipe("lattice_tagger")
    assert [tagged(nlp(text)) for text in TEXTS] == expected
