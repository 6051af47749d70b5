import gzip
import json
import os
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_lattice import Analyzer, InputError
from spacy_lattice.analysis.pipeline import CompiledPipeline
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.corpora.texts import TextBatch
from spacy_lattice.output.records import RecordWriter

COMMAND = [sys.executable, "-m", "spacy_lattice", "tag"]
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}


def test_one_record_for_each_line_blank_ones_too(cli):
    output = cli("tag", "zh", input="他喜欢北京。\r\n\n \n北京")
    assert output == "他/PRP 喜欢/VV 北京/NNP 。/.\n\n\n北京/NNP\n"


@pytest.mark.parametrize("format", ["slash", "words", "conllu", "jsonl", "mecab"])
def test_every_format_reads_back(cli, zh, tmp_path, format):
    lines = ["# 他在北京 1/2 \\ [好] _", "EOS", "Blue Bay酒店\t见https://a.org/b\x00"]
    (tmp_path / "user.txt").write_text("Blue Bay酒店\n", encoding="utf-8")
    options = ["--format", format, "--user-dict", tmp_path / "user.txt", "-o", tmp_path / "out"]
    cli("tag", "zh", *options, input="\n".join(lines))
    analyzer = Analyzer("zh")
    analyzer.add_words(["Blue Bay酒店"])
    for sentence, line in zip(read_corpus(tmp_path / "out", format=format), lines, strict=True):
        assert sentence.forms == analyzer(line).words
        assert format == "words" or [word.tag for word in sentence.words] == analyzer(line).tags


@given(
    st.lists(st.text('他京é😀 /\\[]{"#_EOS-01\x00\ufeff\xa0\u2028', max_size=24), max_size=4),
    st.sampled_from(["slash", "words", "mecab"]),
    st.sampled_from([[], ["lattice_tagger"]]),
)
def test_the_compiled_writer_agrees_with_the_plain_ones(zh, texts, format, disable):
    texts.append("19980101-01-001-001 好")
    with zh.select_pipes(disable=disable):
        analyzer, pipeline = Analyzer(zh), CompiledPipeline.of(zh)
    records = RecordWriter(pipeline, format)
    expected = [records.writer.write(analysis, 1) for analysis in analyzer.batch(texts)]
    assert b"".join(records(TextBatch(texts))) == b"".join(expected)


def test_threads_keep_the_order(cli):
    text = "".join(f"第{n}个人在北京工作。\n" for n in range(20_000))
    assert cli("tag", "zh", "--threads", 3, input=text) == cli("tag", "zh", input=text)


def test_files_in_other_encodings(cli, tmp_path):
    text = "昨日は雨が降ったので、家で本を読みました。\n"
    (tmp_path / "a.gz").write_bytes(gzip.compress(text.encode("utf-16")))
    (tmp_path / "b").write_bytes(text.encode("shift_jis"))
    assert cli("tag", "ja", tmp_path / "a.gz", tmp_path / "b") == 2 * cli("tag", "ja", input=text)


def test_mecab_csv_as_a_user_dictionary(cli, tmp_path):
    path = tmp_path / "user.csv"
    path.write_text("雨が降,,,100,名詞,固有名詞,一般,*,*,*,雨が降,アメ,アメ\n", encoding="utf-8")
    assert "雨が降/名詞-固有名詞-一般" in cli("tag", "ja", "--user-dict", path, input="雨が降る")


def test_nbest_and_search_terms(cli, zh):
    text = "他说的确实在理"
    doc = zh(text)
    paths = doc._.lattice.nbest(3)
    record = json.loads(cli("tag", "zh", "--format", "jsonl", "--nbest", 3, "--search", input=text))
    assert record["confidence"] == [round(token._.confidence, 4) for token in doc]
    assert record["offsets"] == [[token.idx, token.idx + len(token)] for token in doc]
    assert [(p["words"], p["tags"]) for p in record["nbest"]] == [(p.words, p.tags) for p in paths]
    assert record["terms"] == [term._asdict() for term in zh.tokenizer.search_terms(doc)]
    lines = cli("tag", "zh", "--format", "words", "--nbest", 3, input=text).split("\n")
    assert lines == [*(" ".join(path.words) for path in paths), "", ""]
    assert cli("tag", "zh", "--search", input=text).split() == [t["text"] for t in record["terms"]]


def test_a_failure_leaves_the_old_output(cli, tmp_path):
    (tmp_path / "out").write_text("old")
    with pytest.raises(InputError, match=r"missing\.txt"):
        cli("tag", "zh", "-", tmp_path / "missing.txt", "-o", tmp_path / "out", input="你好")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("out", "old")]


@pytest.mark.parametrize("threads", ["1", "2"])
def test_in_a_pipe_it_answers_each_line_and_stops_quietly(tmp_path, threads):
    command = [*COMMAND, "zh", "--format", "words", "--threads", threads]
    ascii_locale = {**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    with subprocess.Popen(command, cwd=tmp_path, env=ascii_locale, bufsize=0, **PIPES) as process:
        process.stdin.write("在北京\n".encode())
        assert process.stdout.readline().decode() == "在 北京\n"
        process.stdout.close()
        process.stdin.write("没有人读\n".encode())
        process.stdin.close()
        assert process.stderr.read() == b""


def test_bad_input_is_one_line_and_not_a_traceback(tmp_path):
    result = subprocess.run([*COMMAND, "nowhere"], capture_output=True, text=True, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (1, "")
    assert result.stderr.startswith("Error: no pipeline 'nowhere'")


@pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX signals")
@pytest.mark.parametrize("threads", ["1", "2"])
def test_it_stops_when_told_to_while_its_output_is_full(tmp_path, threads):
    (tmp_path / "in.txt").write_text("他在北京工作。\n" * 100_000, encoding="utf-8")
    command = [*COMMAND, "zh", "in.txt", "--format", "jsonl", "--threads", threads]
    with subprocess.Popen(command, cwd=tmp_path, bufsize=0, **PIPES) as process:
        assert process.stdout.read(1) == b"{"
        process.terminate()
        assert process.wait(60) == 143


def test_a_dictionarys_format_can_be_named_and_a_terminal_is_told_of_it(cli, tmp_path):
    pty = pytest.importorskip("pty")
    (tmp_path / "user.txt").write_text("松果云 1000\n蓝湾智库 5\n", encoding="utf-8")
    options = ["--user-dict", tmp_path / "user.txt", "--dict-format"]
    with pytest.raises(InputError, match="sudachi"):
        cli("tag", "zh", *options, "nothing", input="")
    ours, theirs = pty.openpty()
    command = [*COMMAND, "zh", "--format", "words", *options, "jieba"]
    output = subprocess.check_output(command, input="松果云".encode(), stderr=theirs, cwd=tmp_path)
    assert output.decode() == "松果云\n"
    assert os.read(ours, 1000).strip().endswith(b"user.txt: 2 words, read as jieba")
