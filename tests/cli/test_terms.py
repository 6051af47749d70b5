import json

import pytest

from spacy_lattice import Analyzer, InputError
from spacy_lattice.output import records

TEXT = "熊猫是一种动物。熊猫喜欢竹子。"


def test_tag_writes_index_terms_and_keywords(cli, zh):
    analysis = Analyzer(zh)(TEXT)
    lines = cli("tag", "zh", "--format", "index_terms", input=f"{TEXT}\n\n").splitlines()
    assert lines == [" ".join(analysis.index_terms), ""]
    plain = cli("tag", "zh", "--format", "keywords", input=TEXT)
    assert plain.split() == [word for word, _ in analysis.keywords()]
    flags = ["--format", "jsonl", "--with", "index_terms,keywords", "--top", 2]
    record = json.loads(cli("tag", "zh", *flags, input=TEXT))
    assert record["index_terms"] == analysis.index_terms
    assert record["keywords"] == [[word, round(weight, 4)] for word, weight in analysis.keywords(2)]


def test_tag_reads_a_stop_list_and_an_idf_table(cli, tmp_path):
    (stop := tmp_path / "stop.txt").write_text("熊猫 \r\n\r\n", encoding="utf-8-sig")
    (idf := tmp_path / "idf.txt").write_text("熊猫 900\n\n动物\t99.5\n", encoding="utf-16")
    command = ["tag", "zh", "--format", "keywords", "--top", 1, "--stop-words", stop, "--idf", idf]
    assert cli(*command, input=TEXT) == "动物\n"
    for line in ("动物", "动物 名词", "动物 nan"):
        idf.write_text(f"熊猫 9\n{line}\n", encoding="utf-8")
        with pytest.raises(InputError, match=r"idf.txt, line 2: expected a word"):
            cli(*command, input=TEXT)
    with pytest.raises(InputError, match=r"stop\.txt"):
        cli(*command, "-o", stop, input=TEXT)
    with pytest.raises(InputError, match="need --format keywords"):
        cli("tag", "zh", "--stop-words", stop, input=TEXT)


def test_keywords_are_not_made_from_the_pieces_of_a_line(cli, monkeypatch):
    monkeypatch.setattr(records, "LONG_LINE", 10)
    with pytest.raises(InputError, match="line 1: it has 15 characters, and keywords take 10"):
        cli("tag", "zh", "--format", "keywords", input=TEXT)
