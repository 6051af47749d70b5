"""`tag` on JSON records, on very long lines, and under the validator of Universal Dependencies."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from spacy_lattice import InputError
from spacy_lattice.corpora.reading import read_corpus

AWKWARD = [
    "他喜欢北京。",
    "",
    " \u200b",
    "你好\t再见",
    " 你好\u200b再见\u3000 ",
    "か\u3099 \uf900 e\u0301 Blue  Bay\U000e0001\\u0041",
    "# text = _ |\x1b",
]


@pytest.mark.parametrize("options", [[], ["--nbest", 3]])
def test_conllu_passes_the_validator(cli, tmp_path, options):
    path, output, words = tmp_path / "in.txt", tmp_path / "out.conllu", tmp_path / "words.txt"
    path.write_text("\n".join(AWKWARD), encoding="utf-8")
    words.write_text("Blue Bay\n")
    cli("tag", "zh", path, path, "--format", "conllu", "--user-dict", words, "-o", output, *options)
    texts = [sentence.text for sentence in read_corpus(output)]
    assert list(dict.fromkeys(texts)) == [AWKWARD[0], *AWKWARD[3:]]
    # We leave HEAD and DEPREL empty. With a flat tree in them, the validator has nothing to say.
    rows = [line.split("\t") for line in output.read_text(encoding="utf-8").split("\n")]
    for row in (row for row in rows if len(row) == 10):
        assert row[6:8] == ["_", "_"]
        row[6:8] = ("0", "root") if row[0] == "1" else ("1", "dep")
    output.write_bytes("\n".join(map("\t".join, rows)).encode())
    validator = Path(sys.executable).with_name("udvalidate")
    result = subprocess.run(
        [validator, "--lang", "zh", "--level", "2", output], capture_output=True
    )
    assert (result.returncode, result.stderr.decode().strip()) == (0, "*** PASSED ***")


def test_the_other_keys_of_a_record_pass_through(cli, tmp_path):
    line = '{"id": 12345678901234567890, "text": "他喜欢北京。", "x": {"y": [1.10, null]}}'
    (tmp_path / "in.jsonl").write_text(f"{line}\n\n{line}\n", encoding="utf-8")
    assert cli("tag", "zh", tmp_path / "in.jsonl", "--format", "words") == "他 喜欢 北京 。\n" * 2
    for output in (
        cli("tag", "zh", tmp_path / "in.jsonl", "--format", "jsonl").splitlines()[1],
        cli("tag", "zh", "--format", "jsonl", input=line),
    ):
        assert output.startswith(line[:-1])
        assert json.loads(output)["words"] == ["他", "喜欢", "北京", "。"]
    options = ["--format", "jsonl", "--text-column", "words", "--prefix", "zh_"]
    assert json.loads(cli("tag", "zh", *options, input='{"words": "他来"}'))["zh_words"] == [
        "他",
        "来",
    ]


@pytest.mark.parametrize(
    "line, cause",
    [
        ("你好", "invalid JSON"),
        ('{"body": "你好"}', "expected a string under 'text'"),
        ('{"text": "\\ud800"}', "lone surrogate"),
        ('{"text": "你好", "tags": []}', "already has the key 'tags'"),
    ],
)
def test_a_bad_record_is_named(cli, tmp_path, line, cause):
    (tmp_path / "in.jsonl").write_text(f'{{"text": ""}}\n{line}\n', encoding="utf-8")
    with pytest.raises(InputError, match=f"in.jsonl, line 2: .*{cause}"):
        cli("tag", "zh", tmp_path / "in.jsonl", "--format", "jsonl")


@pytest.mark.parametrize(
    "format, options",
    [
        *((format, []) for format in ("slash", "words", "mecab", "conllu", "jsonl")),
        *((format, ["--search", "--min-prob", 1]) for format in ("words", "jsonl")),
    ],
)
def test_a_long_line_in_pieces_gives_one_record(cli, monkeypatch, format, options):
    text = "你好\n" + "他喜欢北京。 Google在2031年上市。" * 60 + " " * 700 + "再见。\n你好\n"
    whole = cli("tag", "zh", "--format", format, *options, input=text)
    monkeypatch.setattr("spacy_lattice.output.records.LONG_LINE", 500)
    monkeypatch.setattr("spacy_lattice.analysis.long_lines.PIECE", 200)
    monkeypatch.setattr("spacy_lattice.analysis.long_lines.WINDOW", 40)
    pieces = cli("tag", "zh", "--format", format, *options, input=text)
    if format == "jsonl":  # a word at the edge of a piece is a little more or less sure
        pieces, whole = (
            [{**json.loads(line), "confidence": 0} for line in one.splitlines()]
            for one in (pieces, whole)
        )
    assert pieces == whole
    with pytest.raises(InputError, match=r"line 2: .*--nbest takes 500"):
        cli("tag", "zh", "--nbest", 2, input=text)


def test_a_dictionary_has_its_own_encoding_and_may_ignore_case(cli, tmp_path):
    (tmp_path / "in.txt").write_text("松果云端做ct检查", encoding="gb18030")
    (tmp_path / "a.txt").write_text("松果云端\n", encoding="utf-8")
    (tmp_path / "b.txt").write_text("CT检查\n", encoding="gb18030")
    options = [
        "--user-dict",
        tmp_path / "a.txt",
        "--user-dict",
        tmp_path / "b.txt",
        "--ignore-case",
    ]
    output = cli(
        "tag", "zh", tmp_path / "in.txt", "--encoding", "gb18030", "--format", "words", *options
    )
    assert output == "松果云端 做 ct检查\n"


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a POSIX shell")
@pytest.mark.parametrize("command", ["tag th <&-", "uncertain th /dev/null >&-", "show th a >&-"])
def test_a_closed_stream_gives_a_message(command, tmp_path):
    result = subprocess.run(
        f"'{sys.executable}' -m spacy_lattice {command}",
        shell=True,
        stderr=subprocess.PIPE,
        cwd=tmp_path,
    )
    assert result.returncode == 1
    assert result.stderr.decode().startswith("Error: standard ")
