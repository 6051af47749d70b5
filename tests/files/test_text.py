import codecs
import gzip
import io
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_lattice.errors import InputError
from spacy_lattice.files import text
from spacy_lattice.files.text import read_line_batches, read_lines

SIMPLIFIED = "我们明天早上去图书馆看书。\n\n这个城市的发展很快，人口也多了。\n"
TRADITIONAL = "我們明天早上去圖書館看書。\n\n這個城市的發展很快，人口也多了。\n"
JAPANESE = "明日の朝は図書館へ行きます。\n\nこの町はコーヒーの店が多い。\n"


class Pipe:
    """Hands over one piece for each read, and counts what is left."""

    def __init__(self, *pieces):
        self.pieces = list(pieces)

    def read1(self, size):
        return self.pieces.pop(0) if self.pieces else b""

    def read(self, size):
        raise AssertionError("read would wait for a full buffer")


def lines_of(data, encoding=None):
    return list(read_lines(io.BytesIO(data), encoding))


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("", []),
        ("\ufeff", []),
        ("\n", [""]),
        ("甲\n乙", ["甲", "乙"]),
        ("甲\r\n\r\n乙\r丙\n", ["甲", "", "乙", "丙"]),
        ("甲\u2028乙\f丙\x85丁\x1c\n", ["甲\u2028乙\f丙\x85丁\x1c"]),
        ("\ufeff\ufeff甲\n\ufeff乙", ["\ufeff甲", "\ufeff乙"]),
        ("甲\0乙\n", ["甲\0乙"]),
        ("a\0b\n", ["a\0b"]),
        ("café\n", ["café"]),
    ],
)
def test_lines(content, expected):
    assert lines_of(content.encode()) == expected


@pytest.mark.parametrize("compress", [bytes, gzip.compress])
@pytest.mark.parametrize(
    ("content", "encoding"),
    [
        (SIMPLIFIED, "utf-8-sig"),
        (SIMPLIFIED, "utf-16"),
        (SIMPLIFIED, "utf-32"),
        (SIMPLIFIED, "utf-16-le"),
        (JAPANESE, "utf-16-be"),
        ("plain words\n", "utf-16-le"),
        ("他在上面的房间里工作。", "utf-16-le"),
        ("ฉันชอบกินข้าว", "utf-16-le"),
        (SIMPLIFIED, "gb18030"),
        (SIMPLIFIED + "𠮷\n", "gb18030"),
        (TRADITIONAL, "gb18030"),
        (TRADITIONAL, "big5"),
        (JAPANESE + "①\n", "cp932"),
        (JAPANESE, "euc-jp"),
        pytest.param("ascii line\n" * 10_000 + JAPANESE, "cp932", id="late-cp932"),
        pytest.param("ascii line\n" * 10_000 + SIMPLIFIED, "utf-8", id="late-utf8"),
        pytest.param("x" + SIMPLIFIED * 20_000, "gb18030", id="longer-than-the-sample"),
    ],
)
def test_encoding_is_detected(content, encoding, compress):
    assert lines_of(compress(content.encode(encoding))) == content.splitlines()


@pytest.mark.parametrize(
    ("data", "line"),
    [
        ("松果\n".encode("gb18030"), 1),
        ("ok\nUn café très animé près de la forêt.\n".encode("latin-1"), 2),
        ("우리는 매일 공원을 지나 걸어서 회사에 갑니다.\n".encode("euc-kr"), 1),
        (JAPANESE.encode("iso2022-jp"), 1),
        (SIMPLIFIED.encode() + b"\xff\n", 4),
        (SIMPLIFIED.encode() + SIMPLIFIED.encode("gb18030"), 4),
        (SIMPLIFIED.encode()[:-2], 3),
        pytest.param(SIMPLIFIED.encode() * 2000 + b"a\xa1b\n", 6001, id="late-bad-byte"),
    ],
)
def test_doubtful_bytes_ask_for_the_encoding(data, line):
    with pytest.raises(InputError, match=rf"^input, line {line}: .*--encoding"):
        lines_of(data)


@pytest.mark.parametrize(
    ("data", "encoding", "expected"),
    [
        ("松果".encode("gb18030"), "GBK", "松果"),
        ("①髙".encode("cp932"), "Shift_JIS", "①髙"),
        ("松果".encode("utf-16-le"), "utf-16", "松果"),
        ("松果\n".encode("utf-16-be"), "utf-16", "松果"),
        ("é".encode("latin-1"), "latin-1", "é"),
        (codecs.BOM_UTF8 + "松果".encode(), "gb18030", "松果"),
    ],
)
def test_given_encoding(data, encoding, expected):
    assert lines_of(data, encoding) == [expected]


@pytest.mark.parametrize("encoding", ["klingon", "base64", ""])
def test_unknown_encoding(encoding):
    with pytest.raises(InputError, match="unknown encoding"):
        lines_of(b"a", encoding)


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(InputError, match="absent: no such file"):
        list(read_lines(tmp_path / "absent"))
    with pytest.raises(InputError, match="is a folder"):
        list(read_lines(tmp_path))


def test_gzip_members_and_damage():
    packed = gzip.compress(SIMPLIFIED.encode())
    assert lines_of(packed * 2 + b"\0\0") == SIMPLIFIED.splitlines() * 2
    assert lines_of(gzip.compress(b"a\n" * 200_000)) == ["a"] * 200_000
    with pytest.raises(InputError, match="cut short"):
        lines_of(packed[:-5])
    with pytest.raises(InputError, match="corrupt"):
        lines_of(packed[:-8] + bytes(8))


def test_long_line_is_refused_before_it_ends(monkeypatch):
    monkeypatch.setattr(text, "MAX_LINE_LENGTH", 10)
    assert lines_of(b"a" * 10) == ["a" * 10]
    pipe = Pipe(b"ok\n", *[b"aaaa"] * 10)
    with pytest.raises(InputError, match="line 2: the line is over 10 characters"):
        list(read_lines(pipe))
    assert len(pipe.pieces) == 7


def test_each_line_is_handed_over_when_it_arrives():
    pipe = Pipe(b"a\n\xe7", b"\x94\xb2\r", b"\nb", b"\n", b"c")
    seen = [(batch, len(pipe.pieces)) for batch in read_line_batches(pipe)]
    assert seen == [(["a"], 4), (["甲"], 3), (["b"], 1), (["c"], 0)]


@settings(derandomize=True, deadline=None)
@given(st.text("a甲é😀\r\n "), st.sampled_from(["utf-8", "utf-16"]), st.integers(1, 5))
def test_chunk_edges_do_not_matter(content, encoding, size):
    data = content.encode(encoding)
    pipe = Pipe(*(data[start : start + size] for start in range(0, len(data), size)))
    assert list(read_lines(pipe)) == content.splitlines()


def test_utf8_needs_no_heavy_import(tmp_path):
    code = (
        "import io, sys\n"
        "import spacy_lattice.output.corpus, spacy_lattice.lexicons.readers\n"
        "from spacy_lattice.files.text import read_lines\n"
        "list(read_lines(io.BytesIO(b'\\xe7\\x94\\xb2')))\n"
        "print({'charset_normalizer', 'numpy', 'spacy'} & set(sys.modules))"
    )
    printed = subprocess.check_output([sys.executable, "-c", code], text=True, cwd=tmp_path)
    assert printed.strip() == "set()"


@pytest.mark.parametrize("encoding", [None, "euc-jp"])
def test_euc_jp_with_the_characters_that_windows_adds(tmp_path, encoding):
    lines = ["まずはこちらのページをご覧ください。", "それでもわからないときはおしえてください。"]
    (tmp_path / "a").write_bytes(b"\xad\xa1\xfc\xe2" + "\n".join(lines).encode("euc_jp"))
    assert list(read_lines(tmp_path / "a", encoding)) == ["①髙" + lines[0], lines[1]]


def test_a_byte_that_the_likeliest_encoding_lacks_does_not_let_a_rival_win(tmp_path):
    text = "まずはこちらのページをご覧ください。\nそれでもわからないときはおしえてください。"
    (tmp_path / "a").write_bytes(b"\xa9\xa4" + text.encode("euc_jp"))
    with pytest.raises(InputError, match=r"line 1: .*no other encoding clearly fits"):
        list(read_lines(tmp_path / "a"))
