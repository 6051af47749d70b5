import pickle

import numpy as np
import pytest
import spacy

import spacy_lattice
from spacy_lattice import Analyzer, InputError
from spacy_lattice.annotate.names.typer import NameTyper

ROWS = [
    [("王芳", "Giv"), ("说", ""), ("了", "")],
    [("在", ""), ("北京", "Geo")],
    [("联合国", "Com"), ("宣布", "")],
    [("唐朝", "Oth"), ("的", "")],
]


def in_doc(doc):
    return [(token.text, *found) for token in doc if (found := token.morph.get("NameType"))]


def in_analysis(analysis):
    return [pair for pair in zip(analysis.words, analysis.name_types, strict=True) if pair[1]]


def write_corpus(path, rows):
    def line(number, word, kind):
        tags = f"PROPN\tNR\tNameType={kind}" if kind else "VERB\tVV\t_"
        return f"{number}\t{word}\t_\t{tags}\t_\t_\t_\tSpaceAfter=No\n"

    sentences = ("".join(line(i, *word) for i, word in enumerate(row, 1)) for row in rows)
    path.write_text("\n".join(sentences) + "\n", encoding="utf-8")
    return str(path)


@pytest.fixture
def zh():
    nlp = spacy_lattice.load("zh")
    nlp.add_pipe("lattice_names", before="lattice_sentencizer")
    return nlp


def test_japanese_names_are_known_by_their_tags():
    nlp, text = spacy_lattice.load("ja", exclude=["lattice_names"]), "田中さんは 大阪へ行った。"
    expected, plain = [("田中", "Prs"), ("大阪", "Geo")], nlp(text)
    assert in_analysis(Analyzer("ja")(text)) == expected
    nlp.add_pipe("lattice_names", "names", before="lattice_sentencizer")
    for doc in nlp(text), nlp(nlp.make_doc(text)), nlp.get_pipe("names")(nlp(text)):
        assert in_doc(doc) == expected
        assert [t.morph.get("Reading") for t in doc] == [t.morph.get("Reading") for t in plain]


def test_a_user_dictionary_has_the_last_say(zh, tmp_path):
    (tmp_path / "words.txt").write_text("云杉 nr\n蓝湾 ns\n松果云 nt\n", encoding="utf-8")
    zh.tokenizer.add_dictionary(tmp_path / "words.txt")
    text, expected = "云杉在蓝湾的松果云", [("云杉", "Prs"), ("蓝湾", "Geo"), ("松果云", "Com")]
    assert in_doc(zh(text)) == in_analysis(Analyzer(zh)(text)) == expected


def test_it_learns_from_a_corpus_and_is_saved(zh, tmp_path):
    text = "北京和联合国"
    assert in_doc(zh(text)) == []
    zh.tokenizer.add_words({"北京": "NNP", "联合国": "NNP"})
    zh.get_pipe("lattice_names").initialize(
        list, corpus=write_corpus(tmp_path / "a.conllu", ROWS * 40)
    )
    assert zh.get_pipe("lattice_names").typer.data["labels"] == ["", "Com", "Geo", "Prs"]
    zh.to_disk(tmp_path / "model")
    expected = [("北京", "Geo"), ("联合国", "Com")]
    assert in_doc(zh(text)) == in_doc(spacy.load(tmp_path / "model")(text)) == expected
    assert in_analysis(pickle.loads(pickle.dumps(Analyzer(tmp_path / "model")(text)))) == expected
    copy = pickle.loads(pickle.dumps(zh.get_pipe("lattice_names").typer))
    assert copy.data["features"] == zh.get_pipe("lattice_names").typer.data["features"]
    for _ in range(2):
        with zh.memory_zone():
            assert in_doc(zh(text)) == expected


def test_a_corpus_without_names_is_refused(zh, tmp_path):
    corpus = write_corpus(tmp_path / "none.conllu", ROWS[3:])
    with pytest.raises(InputError, match=r"none\.conllu: no PROPN has a NameType"):
        zh.get_pipe("lattice_names").initialize(list, corpus=corpus)


def test_a_model_with_other_labels_is_refused():
    with pytest.raises(ValueError, match="no kind of name"):
        NameTyper({"labels": ["a=b"], "features": [], "weights": np.zeros((0, 1), np.int8)})
