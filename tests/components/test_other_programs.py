"""The components beside the rest of a user's spaCy program."""

import subprocess
import sys
import warnings

import pytest
import spacy
from spacy.cli._util import app as spacy_app
from spacy.tokens import Doc, DocBin
from typer.testing import CliRunner

import spacy_lattice
from spacy_lattice import Analyzer

TEXT = "他从马上下来，研究生命的起源。"
STAGES = ["lattice_tagger", "lattice_reranker"]


def tagged(doc):
    return [(token.text, token.tag_, token.pos_) for token in doc]


def run_spacy(*arguments):
    result = CliRunner().invoke(spacy_app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output


def test_extensions_are_registered_only_when_a_lattice_is_used(zh, tmp_path):
    DocBin(docs=[zh("他在北京")], store_user_data=True).to_disk(tmp_path / "docs.spacy")
    program = f"""
import spacy
from spacy.tokens import Doc, DocBin, Token
nlp = spacy.blank("en")
assert not Token.has_extension("confidence") and not Doc.has_extension("lattice")
Token.set_extension("confidence", default=7)
(doc,) = DocBin().from_disk({str(tmp_path / "docs.spacy")!r}).get_docs(nlp.vocab)
assert doc._.lattice.best.words == ["他", "在", "北京"]
assert doc[0]._.confidence == 7
"""
    subprocess.run([sys.executable, "-c", program], check=True, cwd=tmp_path)


def test_lemmas_and_tags_outlive_a_memory_zone():
    nlp = spacy_lattice.load("ja")
    with nlp.memory_zone():
        nlp("泳ぐのが好きで、昨日も泳いだ。Reading")
    assert [token.lemma_ for token in nlp("昨日も泳いだ。")][2] == "泳ぐ"
    assert nlp("昨日も泳いだ。")[2].morph.get("Reading") == ["オヨイ"]


def test_a_tag_that_a_zone_met_as_a_word_outlives_it(demo):
    expected = tagged(demo("他在北京"))
    vocab, (tagger, *_) = spacy.Vocab(), (stage for _, stage in spacy_lattice.load("zh").pipeline)
    with vocab.memory_zone():
        tagger(Doc(vocab, ["NNP", "PRP"]))
    doc = tagger(Doc(vocab, [word for word, *_ in expected], [False] * 3))
    assert [token.tag_ for token in doc][::2] == ["PRP", "NNP"]


def test_docs_are_merged_without_a_warning_or_a_stale_lattice(zh):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        merged = Doc.from_docs(list(zh.pipe(["他在北京。", "我喜欢上海。"])))
    assert merged._.lattice is None
    assert zh(merged)._.lattice.best.words == [token.text for token in merged]


@pytest.mark.parametrize("before", STAGES)
@pytest.mark.parametrize("tag, pos", [("NN", "NOUN"), ("MINE", "X")])
def test_tags_that_a_ruler_set_are_kept(before, tag, pos):
    nlp = spacy_lattice.load("zh")
    ruler = nlp.add_pipe("attribute_ruler", before=before)
    ruler.add([[{"ORTH": "他"}]], {"TAG": tag, "POS": pos})
    pieces = ["从马上下来", "说的确实在理", "研究生命", "乒乓球拍卖完了", "和尚未", "下雨天留客天"]
    for text in (f"他{one}{other}" for one in pieces for other in pieces):
        doc = nlp(text)
        assert tagged(doc)[0] == ("他", tag, pos)
        assert all(token.tag_ for token in doc)


@pytest.mark.parametrize("with_tokenizer", [False, True])
def test_sourced_stages_are_saved_with_what_they_need(demo, tmp_path, with_tokenizer):
    nlp = spacy.blank("zh")
    for name in STAGES:
        nlp.add_pipe(name, source=demo)
    if with_tokenizer:
        nlp.tokenizer = demo.tokenizer
    nlp.to_disk(tmp_path / "first")
    spacy.load(tmp_path / "first").to_disk(tmp_path / "second")
    assert tagged(spacy.load(tmp_path / "second")(TEXT)) == tagged(nlp(TEXT))
    assert (tagged(nlp(TEXT)) == tagged(demo(TEXT))) == with_tokenizer


def test_stages_are_sourced_in_a_config(demo, demo_path, tmp_path):
    config = spacy.blank("zh").config.copy()
    config["nlp"].update(pipeline=STAGES, tokenizer={"@tokenizers": "spacy_lattice.Tokenizer.v1"})
    config["components"] = {name: {"source": str(demo_path)} for name in STAGES}
    config.to_disk(tmp_path / "config.cfg")
    run_spacy("assemble", tmp_path / "config.cfg", tmp_path / "model")
    assert tagged(spacy.load(tmp_path / "model")(TEXT)) == tagged(demo(TEXT))


@pytest.mark.parametrize("component", ["ner", "parser"])
def test_a_pipeline_on_top_keeps_the_lemmatizer_and_the_licences(ja, root, tmp_path, component):
    doc = ja("太郎は東京で本を読んだ。")
    doc = Doc(
        doc.vocab,
        [t.text for t in doc],
        [False] * len(doc),
        heads=[6] * len(doc),
        deps=["obj"] * 6 + ["ROOT", "aux", "punct"],
        ents=["B-PER"] + ["O"] * 8,
    )
    DocBin(docs=[doc] * 40).to_disk(tmp_path / "c.spacy")
    config = root / "configs" / f"{component}.cfg"
    paths = [
        "--nlp.lang",
        "ja",
        "--paths.train",
        tmp_path / "c.spacy",
        "--paths.dev",
        tmp_path / "c.spacy",
    ]
    run_spacy("assemble", config, tmp_path / "model", *paths)
    nlp = spacy.load(tmp_path / "model")
    assert nlp("本を読んだ")[2].lemma_ == "読む"
    assert nlp.meta["license"] == ja.meta["license"] != ""
    notices = (spacy_lattice.model_path("ja") / "LICENSES_SOURCES").read_bytes()
    assert (tmp_path / "model/LICENSES_SOURCES").read_bytes() == notices
    result = CliRunner().invoke(spacy_app, list(map(str, ["debug", "data", config, *paths])))
    assert "Pipeline can be initialized with data" in result.output


def test_overrides_may_be_nested():
    nested = {"nlp": {"tokenizer": {"keep_addresses": False}}}
    assert len(Analyzer("zh", config=nested)("见a@b.cn").words) > 2
