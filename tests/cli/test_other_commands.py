import json
from importlib.metadata import version

import pytest
import spacy
from spacy.tokens import DocBin
from typer.main import get_command

from spacy_lattice import Analyzer, InputError
from spacy_lattice.cli.app import app
from spacy_lattice.corpora.reading import read_corpus


@pytest.fixture
def corpora(root):
    return root / "assets/demo/train.txt", root / "assets/demo/dev.txt"


@pytest.mark.parametrize("command", sorted(get_command(app).commands))
def test_help_has_examples(cli, command):
    assert f"  spacy-lattice {command} " in cli(command, "--help").partition("Example")[2]


def test_train_convert_and_evaluate(cli, corpora, demo_path, tmp_path):
    train, dev = corpora
    cli("convert", train, tmp_path / "train.spacy")
    docs = list(DocBin().from_disk(tmp_path / "train.spacy").get_docs(spacy.Vocab()))
    assert (len(docs), docs[0].text, docs[0][2].tag_) == (100, "他在北京工作。", "PROPN")
    cli("train", tmp_path / "train.spacy", dev, "--lang", "zh", "--output", tmp_path / "model")
    assert (tmp_path / "model/tokenizer").read_bytes() == (demo_path / "tokenizer").read_bytes()
    assert spacy.load(tmp_path / "model")("他在北京")[2].pos_ == "PROPN"
    scores = json.loads(cli("evaluate", tmp_path / "model", dev, "--json"))
    assert 1 > scores["oracle_f"] > scores["joint_f"] > 0.8
    table = cli("evaluate", demo_path, dev, "--against", "ja", "--words-only")
    assert "Segmentation F1" in table and "sign test p" in table


def test_train_refuses_before_it_starts(cli, corpora, tmp_path):
    train, dev = corpora
    (tmp_path / "other.txt").write_text("他/r 在/p 北京/ns\n", encoding="utf-8")
    (tmp_path / "empty.txt").touch()
    for arguments, message in [
        ([train, dev, "-o", tmp_path], "not a pipeline's file"),
        ([train, tmp_path / "other.txt", "-o", tmp_path / "m"], "line 1: the tag set does not fit"),
        ([tmp_path / "empty.txt", dev, "-o", tmp_path / "m"], "no sentences"),
    ]:
        with pytest.raises(InputError, match=message):
            cli("train", *arguments, "--lang", "zh")
    with pytest.raises(InputError, match="tag set does not fit"):
        cli("evaluate", "zh", tmp_path / "other.txt")
    with pytest.raises(InputError, match="does not fit the base"):
        cli("train", *[tmp_path / "other.txt"] * 2, "--base", "zh", "-o", tmp_path / "m")


def test_the_loop_of_correcting_and_fine_tuning(cli, corpora, demo_path, tmp_path):
    texts = [
        f"{who}喜欢巧克力。" for who in ("我", "他", "她", "孩子", "老师", "妈妈", "我们", "你")
    ]
    picks = tmp_path / "picks.kytea"
    cli("uncertain", demo_path, "--words", 2, "-o", picks, input="\n".join(texts))
    picked = [form for sentence in read_corpus(picks) for form in sentence.forms]
    assert any(form in "巧克力" for form in picked) and "喜欢" not in picked

    corrected = [f"{' '.join(text[:-4])}|巧-克-力/FOOD|。" for text in texts]
    tagged = ["我/PRON|喜-欢/VERB|喝/VERB|茶/NOUN|。/PUNCT"] * 2
    picks.write_text("\n".join([*corrected, *tagged]), encoding="utf-8")
    cli("train", picks, corpora[1], "--base", demo_path, "-o", tmp_path / "adapted")
    analysis = Analyzer(tmp_path / "adapted")("爸爸买了巧克力。")
    assert (analysis.words[-2], analysis.tags[-2]) == ("巧克力", "FOOD")
    assert json.loads(cli("evaluate", tmp_path / "adapted", corpora[1], "--json"))["joint_f"] > 0.8


def test_a_bundled_pipeline_is_fine_tuned_with_all_its_components(cli, tmp_path):
    corpus = tmp_path / "corpus.txt"
    corpus.write_text("映画/名詞-普通名詞-一般 を/助詞-格助詞 撮影/NOUN\n", encoding="utf-8")
    cli("train", corpus, corpus, "--base", "ja", "-o", tmp_path / "adapted")
    nlp = spacy.load(tmp_path / "adapted")
    assert [(t.lemma_, t.pos_) for t in nlp("本を読んだ")][2] == ("読む", "VERB")
    assert nlp.meta["license"] == "CC BY-SA 4.0"


def test_the_version(cli):
    assert cli("--version") == f"spacy-lattice {version('spacy-lattice')}\n"
