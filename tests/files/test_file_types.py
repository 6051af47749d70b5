import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest

from spacy_lattice import Analyzer, InputError
from spacy_lattice.corpora.reading import read_corpus
from spacy_lattice.corpora.texts import read_texts
from spacy_lattice.files.text import read_lines

PACKERS = {"gz": gzip.compress, "xz": lzma.compress, "bz2": bz2.compress}


def zipped(member):
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
        archive.writestr(member, "<x>松果</x>")
    return data.getvalue()


def tarred():
    with tarfile.open(fileobj=(data := io.BytesIO()), mode="w:xz") as archive:
        archive.addfile(tarfile.TarInfo("a.txt"))
    return data.getvalue()


class Trickle(io.BytesIO):
    def read1(self, size):
        return self.read(1)


def texts_of(source, key="text"):
    return [text for batch in read_texts([source], None, key) for text in batch.texts]


@pytest.mark.parametrize(
    "name, data",
    {
        "an Excel workbook": zipped("xl/workbook.xml"),
        "a Word document": zipped("word/document.xml"),
        "a ZIP archive": zipped("a.txt"),
        "a PDF document": b"%PDF-1.4\n1 0 obj\n",
        "Zstandard data": b"\x28\xb5\x2f\xfd\x20\x02\x11\0\0a\n",
        "a tar archive": tarred(),
    }.items(),
    ids=lambda value: value if isinstance(value, str) else "",
)
@pytest.mark.parametrize("encoding", [None, "latin-1"])
def test_a_file_that_is_not_text_is_named_for_what_it_is(tmp_path, demo_path, name, data, encoding):
    (path := tmp_path / "terms").write_bytes(data)
    message = f"terms: this is {name}, not a text file"
    with pytest.raises(InputError, match=message):
        list(read_lines(path, encoding))
    with pytest.raises(InputError, match=message):
        Analyzer(demo_path).add_dictionary(path, encoding=encoding)


@pytest.mark.parametrize("suffix", PACKERS)
def test_compressed_data_is_read_however_it_arrives(suffix):
    pack = PACKERS[suffix]
    data = pack(b"") + pack("小猫\n".encode()) + pack("跑\n".encode())
    assert list(read_lines(io.BytesIO(data))) == list(read_lines(Trickle(data))) == ["小猫", "跑"]
    with pytest.raises(InputError, match="data is cut short"):
        list(read_lines(io.BytesIO(data[:-9])))
    with pytest.raises(InputError, match="data is corrupt"):
        list(read_lines(io.BytesIO(data[:-12] + b"x" * 60)))


@pytest.mark.parametrize("line", ["B", "BZh9 is a name", "%PDF is a format", "PAR1"])
def test_a_text_may_begin_like_another_type(line):
    assert list(read_lines(Trickle(line.encode()))) == [line]


@pytest.mark.parametrize("suffix", PACKERS)
def test_the_suffix_under_a_compression_names_the_format(tmp_path, suffix):
    (corpus := tmp_path / f"a.words.{suffix}").write_bytes(PACKERS[suffix](b"I/O"))
    assert next(read_corpus(corpus)).forms == ["I/O"]
    (posts := tmp_path / f"a.jsonl.{suffix}").write_bytes(PACKERS[suffix](b'{"body": "a"}\n['))
    with pytest.raises(InputError, match="line 1: expected a string under 'text'"):
        texts_of(posts)


def test_json_lines_are_known_after_blank_lines():
    assert texts_of(io.BytesIO(b'\n \n{"text": "a"}\n\n{"text": "b"}\n')) == ["a", "b"]


def test_objects_without_the_key_are_refused():
    data = b'\n{"body": "a"}\n{"body": "b"}\n'
    with pytest.raises(InputError, match=r"line 2: .* --text-column names another key"):
        texts_of(io.BytesIO(data))
    assert texts_of(io.BytesIO(data), "body") == ["a", "b"]


@pytest.mark.parametrize(
    "lines", [['{"code": 1}', "是什么"], ["{}"], ["{笑}"], ["a", '{"text": ""}']]
)
def test_a_text_may_hold_an_object(lines):
    assert texts_of(io.BytesIO("\n".join(lines).encode())) == lines
