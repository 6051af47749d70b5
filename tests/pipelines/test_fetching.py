"""The scripts in pipelines/shared, on an upstream made of local files."""

import gzip
import hashlib
import io
import json
import shutil
import zipfile
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

import pytest

from spacy_lattice import InputError

SHARED = Path(__file__).parents[2] / "pipelines" / "shared"
HEADER = "file\tsource\tlicence\n"


@pytest.fixture
def scripts(monkeypatch):
    monkeypatch.syspath_prepend(SHARED)
    names = "upstream", "texts", "text_formats", "sample_text", "fetch_treebank", "train"
    return SimpleNamespace(**{name: import_module(name) for name in names})


@pytest.fixture
def publish(scripts, tmp_path, monkeypatch):
    """Adds an asset to a project that starts with none."""
    assets = []
    monkeypatch.setattr(scripts.upstream, "ROOT", tmp_path / "project")
    monkeypatch.setattr(scripts.upstream, "_assets", lambda: assets)

    def add(dest, content, checksum=None):
        remote = tmp_path / f"remote{len(assets)}"
        remote.write_bytes(content)
        checksum = checksum or hashlib.md5(content).hexdigest()
        assets.append(
            {"dest": f"assets/upstream/{dest}", "url": remote.as_uri(), "checksum": checksum}
        )
        return remote

    return add


def zipped(files):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return content.getvalue()


def test_every_fetched_text_is_credited_and_has_its_assets(scripts):
    tables = "".join(path.read_text("utf-8") for path in SHARED.parent.glob("*/credits/texts.tsv"))
    for name, source in scripts.texts.SOURCES.items():
        assert f"\n{name}\t" in tables
        places = [f"assets/upstream/{source.repository}{end}" for end in ("", ".tar.gz")]
        assert any(map(scripts.upstream.assets_at, places)), name


def test_only_the_files_that_are_read_are_fetched_and_only_once(scripts, publish):
    remote = publish("repo/a.txt", b"a")
    publish("repo/b.csv", b"b").unlink()
    assert list(scripts.upstream.members("repo", r".+\.txt", None)) == [("a.txt", b"a")]
    remote.unlink()
    assert list(scripts.upstream.members("repo", r".+\.txt", None)) == [("a.txt", b"a")]
    with pytest.raises(InputError, match=r"(?s)cannot fetch file:.*--vars\.corpora"):
        list(scripts.upstream.members("repo", r".+\.csv", None))
    with pytest.raises(InputError, match="repo has no file"):
        list(scripts.upstream.members("repo", r".+\.md", None))


def test_a_download_with_another_checksum_is_not_kept(scripts, publish, tmp_path):
    publish("repo/a.txt", b"a", checksum="0" * 32)
    with pytest.raises(InputError, match="does not have the checksum"):
        list(scripts.upstream.members("repo", ".+", None))
    assert not any(path.is_file() for path in (tmp_path / "project").rglob("*"))


def test_archives_and_local_copies_give_the_same_files(scripts, publish, tmp_path):
    publish("repo.zip", zipped({"repo-1/data/a.txt": "a", "repo-1/README": "b"}))
    (tmp_path / "folders/repo/data").mkdir(parents=True)
    (tmp_path / "folders/repo/data/a.txt").write_text("a")
    shutil.make_archive(tmp_path / "archives/repo", "xztar", tmp_path / "folders", "repo")
    for corpora in (tmp_path / "folders", tmp_path / "archives", None):
        assert not (tmp_path / "project").exists()
        assert list(scripts.upstream.members("repo", "data/.+", corpora)) == [("data/a.txt", b"a")]


def test_a_damaged_archive_is_named(scripts, publish):
    publish("repo.tar.gz", gzip.compress(bytes(range(256)) * 99)[:-20])
    with pytest.raises(InputError, match=r"repo\.tar\.gz.*cannot be unpacked"):
        list(scripts.upstream.members("repo", ".+", None))


@pytest.mark.parametrize(("sample", "kept"), [(1, 200), (0.5, 100), (0.01, 50)])
def test_a_treebank_shrinks_by_whole_sentences(scripts, publish, tmp_path, sample, kept):
    sentences = [f"# sent_id = {i}\r\n1\t好\r\n\r\n".encode() for i in range(200)]
    publish("UD_X/x-ud-dev.conllu", b"".join(sentences))
    scripts.fetch_treebank.main("UD_X", tmp_path, ["dev"], None, sample)
    assert (tmp_path / "dev/x-ud-dev.conllu").read_bytes() == b"".join(sentences[:kept])


def test_a_sample_has_fetched_and_own_text_and_credits_only_those(scripts, publish, tmp_path):
    news = "今天下雨。\n今天下雨。\n请打13800138000找我谈一谈。\nNo Chinese\n他在考试。\n"
    publish("NTREX/NTREX-128/newstest2019-ref.zho-CN.txt", news.encode())
    rows = "zh/news-ntrex\tupstream\tCC0\n"
    (tmp_path / "texts.tsv").write_text(f"{HEADER}{rows}zh/elsewhere\tupstream\tCC0\n")
    (tmp_path / "test.txt").write_text("他/PN 在/P 考试/VV 。/PU\n", "utf-8")
    own = {"notes.txt": "我的笔记。", "zh/chat/1.txt": "你好吗？", "ja/chat.txt": "元気？"}
    for name, text in own.items():
        (tmp_path / "own" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "own" / name).write_text(text, "utf-8-sig")
    table, output, without = (tmp_path / name for name in ("texts.tsv", "raw.txt", "test.txt"))
    scripts.sample_text.main(table, output, 1000, [without], tmp_path / "own", None, 1)
    assert output.read_text("utf-8").split() == ["今天下雨。", "我的笔记。", "你好吗？"]
    credited = [row.split("\t")[0] for row in (tmp_path / "raw.tsv").read_text().splitlines()]
    assert credited == ["file", "zh/news-ntrex", "notes.txt", "zh/chat"]


def test_long_paragraphs_are_cut_without_loss(scripts):
    text = "".join(f"这是第{i}句话。" for i in range(200)) + "长" * 700
    lines = scripts.texts.clean_lines([text])
    assert "".join(lines) == text
    assert max(map(len, lines)) == 500
    assert all(line.endswith("。") for line in lines if "句" in line)


def test_markdown_gives_its_prose(scripts):
    page = "---\na: 题\n---\n# 标题\n- 见[**文档**](a.md)。算$x$。用`git`。\n```\n代码\n```\n"
    assert list(filter(None, scripts.text_formats.markdown(page.encode()))) == [
        "标题",
        "见文档。用git。",
    ]


@pytest.mark.parametrize("words", [[], ["my", "corpora"]])
def test_a_folder_needs_no_quotes(scripts, tmp_path, monkeypatch, words):
    (tmp_path / "my corpora").mkdir()
    monkeypatch.chdir(tmp_path)
    given = scripts.upstream.make_parser("").parse_args(["--corpora", *words, "--sample", "1"])
    assert given.corpora == (Path("my corpora") if words else None)


def test_several_values_become_a_list(scripts):
    given = ["a.cfg", "--paths.train", "a", "b", "--paths.dev", "c"]
    assert scripts.train.with_lists(given) == [*given[:2], json.dumps(["a", "b"]), *given[4:]]
