"""A job's steps, run one after another without Ray."""

import datetime
import gzip
import json
import lzma
from decimal import Decimal
from functools import partial

import pytest
from typer.testing import CliRunner

pa = pytest.importorskip("pyarrow")
pq = pytest.importorskip("pyarrow.parquet")

from spacy_lattice import BatchTagger, InputError  # noqa: E402
from spacy_lattice.analysis.pipeline import CompiledPipeline  # noqa: E402
from spacy_lattice.cli.app import app  # noqa: E402
from spacy_lattice.ray.columns import RESULTS, Columns  # noqa: E402
from spacy_lattice.ray.inputs import cut_into_chunks  # noqa: E402
from spacy_lattice.ray.json_types import infer_kinds, to_table  # noqa: E402
from spacy_lattice.ray.parts import PartWriter, Report  # noqa: E402
from spacy_lattice.ray.plan import make_plan  # noqa: E402

TEXT, WORDS = "他在北京", ["他", "在", "北京"]


@pytest.fixture
def run(demo_path, tmp_path, monkeypatch):
    """Tags the folder `in`, after writing the given files there. Gives the rows and the report."""
    pipeline = CompiledPipeline.load(demo_path)
    monkeypatch.chdir(tmp_path)

    def run(files, format="jsonl", encoding=None, **columns):
        for name, content in files.items():
            path = tmp_path / "in" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            if isinstance(content, pa.Table):
                pq.write_table(content, path)
            else:
                path.write_bytes(content.encode() if isinstance(content, str) else content)
        folder, output = (tmp_path / "in").relative_to(tmp_path), tmp_path / "out"
        plan, sources = make_plan([folder], output, format, encoding, Columns(**columns))
        chunks = [c for s in sources for c in cut_into_chunks(s, plan.kind, encoding, 1 << 16)]
        report = Report()
        for number, chunk in enumerate(chunks):
            report.add(PartWriter(pipeline, plan, {}).write(chunk, f"{number:05}"))
        if format == "parquet":
            return pq.read_table(output), report
        lines = b"".join(part.read_bytes() for part in sorted(output.iterdir())).splitlines()
        return [json.loads(line.decode()) for line in lines], report

    return run


def test_a_line_of_text_gets_its_place_and_what_plain_tag_writes(run, demo_path):
    rows, report = run({"a.txt": f"{TEXT}\r\n\n他", "empty.txt": "", "_SUCCESS": "x"})
    command = ["tag", str(demo_path), "in/a.txt", "--format", "jsonl"]
    plain = CliRunner().invoke(app, command).stdout.splitlines()
    assert rows == [
        {"file": "in/a.txt", "line": n, **json.loads(line), "error": None}
        for n, line in enumerate(plain, 1)
    ]
    assert report == Report(rows=3)


@pytest.mark.parametrize(
    ("bad", "cause"),
    [(b"a\xff", "0xFF is not valid"), (b"a" * 10_000_001, "over"), (b"a" * 40_000_001, "over")],
    ids=["byte", "long", "longer than is held"],
)
@pytest.mark.parametrize("pack", [bytes, gzip.compress, partial(lzma.compress, preset=0)])
def test_a_file_is_read_on_past_a_bad_line(run, bad, cause, pack):
    good = f"{TEXT}\n".encode()
    rows, report = run({"a.txt": pack(good * 6000 + bad + b"\r\n" + good)})
    assert [row["words"] for row in rows] == [WORDS] * 6000 + [None, WORDS]
    assert [row["line"] for row in rows] == list(range(1, 6003))
    assert (report.bad_rows, report.faults) == (1, [])
    assert report.examples[0].startswith("in/a.txt, line 6001: ") and cause in report.examples[0]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"id": 7, "text": null}', "missing or null"),
        ('{"id": 7}', "missing or null"),
        ('{"id": 7, "text": [1]}', "of type list"),
        (r'{"id": 7, "text": "a\ud800"}', "lone surrogate"),
        ('{"text": "cut', "invalid JSON"),
        ("[" * 100_000, "invalid JSON"),
        ("[1]", "not a JSON object"),
        ('{"text": "a", "tags": 1}', "already has a column 'tags'"),
    ],
    ids=range(8),
)
def test_a_bad_json_row_spoils_only_itself(run, line, cause):
    good = {"id": 2**70, "text": TEXT, "meta": {"a": [1, "b", None]}}
    rows, report = run({"a.jsonl": json.dumps(good), "b.jsonl": f"\n{line}\n{json.dumps(good)}"})
    assert [row["words"] for row in rows] == [WORDS, None, WORDS]
    assert rows[2].items() >= good.items()
    assert '"id"' not in line or rows[1].items() >= json.loads(line).items()
    assert report.examples == [rows[1]["error"]]
    assert rows[1]["error"].startswith("in/b.jsonl, line 2: ") and cause in rows[1]["error"]


TABLE = pa.table(
    {
        "id": [2**63 - 1, None],
        "body": [TEXT, None],
        "tags": [["news"], []],
        "day": [datetime.date(2020, 1, 2), None],
        "price": [Decimal("1.10"), None],
        "rank": [0.5, float("nan")],
        "key": [b"\xff", None],
    }
)


def test_parquet_columns_keep_their_types(run):
    table, report = run({"lang=zh/a.parquet": TABLE}, "parquet", text="body", prefix="x_")
    added = [f"x_{name}" for name in (*RESULTS, "lemmas", "readings", "norms")]
    assert table.column_names == [*TABLE.column_names, "lang", *added]
    assert table.select(range(5)) == TABLE.select(range(5))
    assert table["x_words"].to_pylist() == [WORDS, None]
    assert report.examples == ["in/lang=zh/a.parquet, row 2: the text is missing or null"]


def test_parquet_values_become_valid_json(run):
    rows, _ = run({"a.parquet": TABLE}, text="body", prefix="x_")
    assert [[row[name] for name in TABLE.column_names] for row in rows] == [
        [2**63 - 1, TEXT, ["news"], "2020-01-02", "1.10", 0.5, "/w=="],
        [None, None, [], None, None, None, None],
    ]


def test_json_values_take_a_type_that_loses_nothing():
    objects = [
        {"text": "a\ud800", "id": 2**62, "n": 1, "mixed": 2**62, "nested": {"a": 1}},
        {"text": 5, "id": None, "n": 0.5, "mixed": 0.5},
    ]
    assert to_table(objects, infer_kinds(objects), "text").to_pydict() == {
        "text": [r"a\ud800", "5"],
        "id": [2**62, None],
        "n": [1.0, 0.5],
        "mixed": [str(2**62), "0.5"],
        "nested": ['{"a": 1}', None],
    }


def test_a_file_that_cannot_be_tagged_is_a_fault_and_the_others_are_tagged(run):
    good = pa.table({"text": [TEXT]})
    rows, report = run({"a.parquet": "junk", "b.parquet": TABLE, "c.parquet": good})
    assert [row["words"] for row in rows] == [WORDS]
    assert [fault.split(":")[0] for fault in report.faults] == ["in/a.parquet", "in/b.parquet"]


@pytest.mark.parametrize(
    ("files", "columns", "cause"),
    [
        ({"a.parquet": TABLE}, {}, "no column 'text', only 'id', 'body'"),
        ({"a.parquet": TABLE}, {"text": "body"}, "--prefix"),
        ({"a.jsonl": '{"body": "a"}'}, {}, "--text-column"),
        ({"a.jsonl": '{"text": "a", "error": 0}'}, {}, "--prefix"),
        ({"a.txt": "a"}, {"text": "line"}, "cannot be 'line'"),
        ({"a.txt": "a", "b.jsonl.xz": ""}, {}, "mixes text"),
        ({"a.txt": "a", "../out/old": "a"}, {}, "new or empty folder"),
        ({"README": "a"}, {}, "no files in"),
        ({}, {}, "no such file"),
    ],
)
def test_a_job_that_cannot_work_is_refused_at_once(run, files, columns, cause):
    with pytest.raises(InputError, match=cause):
        run(files, **columns)


def test_the_callable_gives_every_batch_the_same_types(demo_path, caplog):
    tagger = BatchTagger(demo_path)
    texts = pa.array([TEXT.encode(), None, b"\xff", b"a" * 10_000_001]).view(pa.string())
    batch = pa.table({"id": range(4), "text": texts})
    tagged = tagger(batch)
    assert tagged["words"].to_pylist() == [WORDS, None, None, None]
    assert tagged["error"].is_valid().to_pylist() == [False, True, True, True]
    assert "3 rows were not tagged" in caplog.text
    assert tagger(batch[:0]).schema == tagger(batch[1:2]).schema == tagged.schema
    with pytest.raises(InputError, match="already has a column 'words'"):
        tagger(tagged)
    with pytest.raises(TypeError, match="pyarrow"):
        tagger({"text": [TEXT]})


def test_a_packed_pipeline_keeps_its_user_words(demo):
    demo.tokenizer.add_words({"在北": "VERB"})
    tagged = BatchTagger(BatchTagger.pack(demo))(pa.table({"text": [TEXT]}))
    assert tagged["words"].to_pylist() == [["他", "在北", "京"]]


def test_a_json_line_passes_through_as_it_was_written(run, tmp_path):
    line = f'{{"n": 1.10, "lemmas": 1e400,"text": "{TEXT}"}}'
    run({"a.jsonl": f"{line}\n"})
    assert (tmp_path / "out/00000.jsonl").read_text(encoding="utf-8").startswith(f"{line[:-1]}, ")
