import json
import re
import shutil
import subprocess
import sys
import time

import pytest

from spacy_lattice import Analyzer

pq = pytest.importorskip("pyarrow.parquet")

TAG = [sys.executable, "-m", "spacy_lattice", "tag"]


def test_a_killed_worker_loses_and_repeats_no_row(cluster, demo_path, root, tmp_path):
    corpus = re.sub(r"/[A-Z]+ ?", "", (root / "assets/demo/train.txt").read_text("utf-8"))
    lines = [f"{line}松果云{n}" if n % 50 else "" for n, line in enumerate(corpus.split() * 1000)]
    files = {"in/a.txt": lines[:-100], "in/b.txt": lines[-100:]}
    (tmp_path / "in").mkdir()
    for name, texts in files.items():
        (tmp_path / name).write_text("\n".join(texts) + "\n", "utf-8")
    (tmp_path / "names.txt").write_text("松果云\n", "utf-8")
    shutil.copytree(demo_path, tmp_path / "model")
    single = Analyzer(demo_path)
    single.add_dictionary(tmp_path / "names.txt")

    output = tmp_path / "out"
    options = ["--ray-address", cluster.address, "--user-dict", "names.txt", "-o", output]
    command = [*TAG, "model", "in", *options]
    with subprocess.Popen(command, cwd=tmp_path, env=cluster.environment) as job:
        while job.poll() is None and len(list(output.glob("part-*"))) < 3:
            time.sleep(0.005)
        assert cluster.kill_an_actor()
        parts_by_then = len(list(output.glob("part-*")))
        shutil.rmtree(tmp_path / "model")  # so the new actor has only what the driver sent
        (tmp_path / "names.txt").unlink()
    assert job.returncode == 0
    assert all(path.suffix == ".parquet" for path in output.iterdir())
    assert parts_by_then < len(list(output.iterdir()))

    table = pq.read_table(output).to_pydict()
    places = [(name, n) for name, texts in files.items() for n in range(1, len(texts) + 1)]
    assert list(zip(table["file"], table["line"], strict=True)) == places
    assert table["text"] == lines
    expected = single.batch(lines)
    assert table["words"] == [analysis.words for analysis in expected]
    assert table["tags"] == [analysis.tags for analysis in expected]
    assert table["offsets"] == [list(map(list, analysis.offsets)) for analysis in expected]
    worst = max(
        abs(ours - theirs)
        for row, analysis in zip(table["confidence"], expected, strict=True)
        for ours, theirs in zip(row, analysis.confidences, strict=True)
    )
    assert worst < 1e-6


def test_jsonl_becomes_one_parquet_schema_and_bad_rows_are_reported(cluster, demo_path, tmp_path):
    (tmp_path / "a.jsonl").write_text('{"id": 1, "body": "他在北京"}\n{"id": 2,\n', "utf-8")
    (tmp_path / "b.jsonl").write_text('{"id": 3, "body": null, "late": true}\n', "utf-8")
    options = ["--ray-address", cluster.address, "--text-column", "body", "--format", "parquet"]
    command = [*TAG, demo_path, "a.jsonl", "b.jsonl", *options, "-o", "out"]
    job = subprocess.run(
        command, cwd=tmp_path, env=cluster.environment, capture_output=True, text=True
    )
    assert job.returncode == 0, job.stderr
    for message in ("Wrote 3 rows", "2 not tagged", "a.jsonl, line 2: invalid", "b.jsonl, line 1"):
        assert message in job.stderr
    assert pq.read_table(tmp_path / "out", columns=["id", "late", "words"]).to_pydict() == {
        "id": [1, None, 3],
        "late": [None, None, True],
        "words": [["他", "在", "北京"], None, None],
    }


def test_the_examples_of_the_manual_run(cluster, root, tmp_path):
    page = (root / "docs/scale.md").read_text("utf-8")
    blocks = re.findall(r"^```python\n(.*?)^```", page, re.DOTALL | re.MULTILINE)
    assert blocks
    command = [sys.executable, "-c", "\n".join(blocks)]
    subprocess.run(command, cwd=tmp_path, env=cluster.environment, check=True)


def test_a_local_job_goes_on_past_a_broken_file_and_then_fails(
    ray_environment, demo_path, tmp_path
):
    (tmp_path / "a.txt.gz").write_bytes(b"\x1f\x8b broken")
    (tmp_path / "b.txt").write_text("他在北京\n", "utf-8")
    command = [*TAG, demo_path, ".", "--ray", "--ray-workers=1", "--format=jsonl", "-o", "out"]
    job = subprocess.run(command, cwd=tmp_path, env=ray_environment, capture_output=True, text=True)
    assert job.returncode == 1
    assert "a.txt.gz, line 1: the gzip data is corrupt" in job.stderr
    [part] = (tmp_path / "out").iterdir()
    assert json.loads(part.read_bytes())["words"] == ["他", "在", "北京"]


def test_records_pass_through_as_they_do_without_ray(cluster, tmp_path):
    records = [{"id": 1, "text": "我们走吧", "more": {"a": [1.5]}}, {"id": "b", "text": "对不起"}]
    (tmp_path / "a.jsonl").write_text("\n".join(map(json.dumps, records)), "utf-8")
    command = [*TAG, "zh-web", "a.jsonl", "--format", "jsonl"]
    plain = subprocess.check_output(command, cwd=tmp_path).splitlines()
    command += ["--ray-address", cluster.address, "-o", "out"]
    subprocess.run(command, cwd=tmp_path, env=cluster.environment, check=True)
    (part,) = (tmp_path / "out").iterdir()
    rows = list(map(json.loads, part.read_bytes().splitlines()))
    assert rows == [json.loads(line) | {"error": None} for line in plain]
    assert [row | record for row, record in zip(rows, records, strict=True)] == rows
    assert rows[0]["words"] == rows[0]["lemmas"] == ["我们", "走", "吧"]
