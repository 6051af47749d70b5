"""Lemmas, readings, sentences and distinct segmentations in the output of `tag`."""

import json

import pytest

from spacy_lattice import Analyzer, InputError
from spacy_lattice.analysis.result import written_forms
from spacy_lattice.corpora import conllu_writing, jsonl

TEXT = "映画を3本見た。"


def test_readings_replace_their_words(cli):
    output = cli("tag", "ja", "--format", "reading", input=f"{TEXT} web\n\n")
    assert output.startswith("エイガヲサンボンミタ。 ") and output.endswith("\n\n")


def test_unidic_columns(cli):
    *rows, end = cli("tag", "ja", "--format", "unidic", input=TEXT).splitlines()
    word, features = rows[4].split("\t")
    columns = features.split(",")
    assert (word, end, len(columns)) == ("見", "EOS", 26)
    assert columns[:6] == ["動詞", "非自立可能", "*", "*", "上一段-マ行", "連用形-一般"]
    assert (columns[7], columns[10], columns[17]) == ("見る", "見る", "ミ")


def test_those_two_need_a_dictionary(cli):
    with pytest.raises(InputError, match="needs a pipeline with a dictionary"):
        cli("tag", "th", "--format", "reading", input="")


@pytest.mark.parametrize("text", [TEXT, '引越し "a\\b" です', "あ\u3000い", "あ  い ", "か\u3099"])
def test_the_kernel_writes_what_python_does(cli, ja, text):
    analysis = Analyzer(ja)(text)
    forms = written_forms(analysis)
    fields = {"text": text, **jsonl.analysis_to_dict(analysis, forms)}
    assert fields["lemmas"] == analysis.lemmas and fields["readings"] == analysis.readings
    assert cli("tag", "ja", "--format", "jsonl", input=text) == jsonl.dump_line(fields)
    expected = conllu_writing.write(analysis, "1", forms)
    assert cli("tag", "ja", "--format", "conllu", input=text) == expected


def test_a_sentence_a_block(cli):
    text = "他说：“好。”我们走吧！"
    output = cli("tag", "zh-web", "--sentences", "--format", "conllu", input=text)
    assert [line for line in output.splitlines() if line.startswith("#")] == [
        "# sent_id = 1.1",
        "# text = 他说：“好。”",
        "# sent_id = 1.2",
        "# text = 我们走吧！",
    ]
    record = json.dumps({"id": 7, "text": text})
    row = json.loads(cli("tag", "zh-web", "--sentences", "--format", "jsonl", input=record))
    assert (row["id"], row["sentences"]) == (7, [[0, 7], [7, 12]])


def test_nbest_by_words(cli):
    options = ["--nbest", 4, "--nbest-by", "words", "--format", "words"]
    lines = cli("tag", "zh", *options, input="南京市长江大桥的乒乓球拍卖完了").strip().splitlines()
    assert len(set(lines)) == len(lines) > 1
