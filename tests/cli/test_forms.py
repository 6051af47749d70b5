"""Lemmas, readings, sentences and distinct segmentations in the output of `tag`."""

import json

import pytest

from spacy_lattice import Analyzer, InputError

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
    assert columns[18] == "ミル"
    assert [row.split(",")[9] for row in rows[:2]] == ["エーガ", "オ"]


def test_those_two_need_a_dictionary(cli):
    with pytest.raises(InputError, match="needs a pipeline with a dictionary"):
        cli("tag", "th", "--format", "reading", input="")


@pytest.mark.parametrize("text", [TEXT, '引越し "a\\b" です', "あ\u3000い", "あ  い ", "か\u3099"])
def test_json_is_as_python_writes_it(cli, ja, text):
    analysis = Analyzer(ja)(text)
    names = ["text", "words", "tags", "pos", "offsets", "confidence", "lemmas", "readings", "norms"]
    fields = {name: getattr(analysis, name, None) for name in names}
    fields["confidence"] = [round(prob, 4) for prob in analysis.confidences]
    expected = json.dumps(fields, ensure_ascii=False) + "\n"
    assert cli("tag", "ja", "--format", "jsonl", input=text) == expected


@pytest.mark.parametrize("name", ["ja", "ja-long"])
def test_digits_that_are_read_as_one_are_written_once(cli, name):
    output = cli("tag", name, "--format", "reading", input="一〇月二〇日\n一〇〇円")
    assert output.split() == ["ジュウガツハツカ", "ヒャクエン"]


@pytest.mark.parametrize("options", [[], ["--search"]])
def test_sentences_have_the_words_of_their_line(cli, options):
    text = "好，知道了。新辣道鱼火锅(通州北苑店)这家餐馆有什么好吃的菜？\u200b我走了。"
    command = ["tag", "zh-web", "--format", "words", *options]
    lines = cli(*command, "--sentences", input=text).splitlines()
    assert len(lines) == 3 and " ".join(lines) == cli(*command, input=text).strip()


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


def test_more_keys_on_request(cli):
    command = ["tag", "zh", "--format", "jsonl", "--with"]
    assert json.loads(cli(*command, "sentences", input="好。走！"))["sentences"] == [[0, 2], [2, 4]]
    with pytest.raises(InputError, match=r"takes .*sentences.*, not moods"):
        cli(*command, "sentences,moods", input="")


def test_kinds_of_name_and_pronunciations_on_request(cli):
    options = ["--format", "jsonl", "--with", "name_types,pronunciations"]
    record = json.loads(cli("tag", "ja", *options, input="京都は寒い"))
    assert record["name_types"] == ["Geo", "", ""]
    assert record["pronunciations"] == ["キョート", "ワ", "サムイ"]


def test_patterns_and_paragraphs(cli):
    options = ["--format", "jsonl", "--pattern", r"\[.+?\]", "--ignore-line-breaks"]
    output = cli("tag", "zh-web", *options, input="图书\n馆\n\n\n好[捂\n脸]\n")
    lemmas = [json.loads(line)["lemmas"] for line in output.splitlines()]
    assert lemmas == [["图书馆"], ["好", "[捂脸]"]]


def test_nbest_by_words(cli):
    options = ["--nbest", 4, "--nbest-by", "words", "--format", "words"]
    lines = cli("tag", "zh", *options, input="南京市长江大桥的乒乓球拍卖完了").strip().splitlines()
    assert len(set(lines)) == len(lines) > 1
