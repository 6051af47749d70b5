"""Readers that take a file's content and give its plain text, a paragraph at a time."""

import csv
import gzip
import html
import io
import json
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator

Reader = Callable[[bytes], Iterable[str]]

# In order. What has no plain reading becomes a backtick, and then its sentence is left out.
MARKDOWN = [
    (r"(?s)\A---\n.*?\n---\n|<!--.*?-->|\{/\*.*?\*/\}", ""),
    (r"(?ms)^[ \t]*(```|~~~).*?^[ \t]*\1", ""),
    (r"(?m)^[ \t]*(\||!!!|:\w+:).*$|!\[[^\]\n]*\]\([^)\n]*\)", ""),
    (r"\[([^\]\n]*)\]\([^)\n]*\)", r"\1"),
    (r"(:\w+:`[^`\n]*`|\$+[^$\n]+\$+)", "`"),
    (r"`([\w.+-]+)`", r"\1"),
    (r"</?[A-Za-z][^>\n]*>|\*+|~~", ""),
    (r"(?m)^[ \t]*((#+|>|[-+]|\d+\.)[ \t]+)+", ""),
]


def lines(content: bytes) -> list[str]:
    return content.decode("utf-8-sig").splitlines()


def markdown(content: bytes) -> Iterator[str]:
    text = "\n".join(lines(content))
    for pattern, replacement in MARKDOWN:
        text = re.sub(pattern, replacement, text)
    for line in html.unescape(text).splitlines():
        yield "".join(one for one in re.split("(?<=[。！？])", line) if "`" not in one)


def conllu_texts(content: bytes) -> list[str]:
    return re.findall("(?m)^# text = (.+)", "\n".join(lines(content)))


def tab_columns(*numbers: int) -> Reader:
    def read(content: bytes) -> Iterator[str]:
        for row in (line.split("\t") for line in lines(content)):
            yield from (row[number] for number in numbers if number < len(row))

    return read


def csv_column(name: str) -> Reader:
    def read(content: bytes) -> Iterator[str]:
        for row in csv.DictReader(io.StringIO(content.decode("utf-8-sig"), newline="")):
            yield from re.split(r"\\n|[\r\n]", row[name])

    return read


def json_values(*keys: str) -> Reader:
    """The strings under these keys, at any depth."""

    def strings(value: object, is_wanted: bool) -> Iterator[str]:
        if isinstance(value, dict):
            for key, inner in value.items():
                yield from strings(inner, key in keys)
        elif isinstance(value, list):
            for inner in value:
                yield from strings(inner, is_wanted)
        elif is_wanted and isinstance(value, str):
            yield from value.splitlines()

    return lambda content: strings(json.loads(content), False)


def each_line(read: Reader) -> Reader:
    return lambda content: (text for line in content.splitlines() for text in read(line))


def unzipped(read: Reader) -> Reader:
    def read_only_file(content: bytes) -> Iterable[str]:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return read(archive.read(archive.namelist()[0]))

    return read_only_file


def gunzipped(read: Reader) -> Reader:
    return lambda content: read(gzip.decompress(content))


def unspaced(read: Reader) -> Reader:
    """For text that was cut into words. A space stays only between two Latin words."""
    cut = re.compile("(?<![A-Za-z]) | (?![A-Za-z])")
    return lambda content: (cut.sub("", text) for text in read(content))


def by_sentence(read: Reader) -> Reader:
    end = re.compile("(?<=。)(?![」』）)])")
    return lambda content: (one for text in read(content) for one in end.split(text))


def in_script(read: Reader, traditional: bool) -> Reader:
    """For mixed Chinese. A text is simplified if GB 2312 has all its Han characters."""

    def is_traditional(text: str) -> bool:
        return b"?" in "".join(re.findall("[一-鿿]", text)).encode("gb2312", "replace")

    return lambda content: (text for text in read(content) if is_traditional(text) == traditional)
