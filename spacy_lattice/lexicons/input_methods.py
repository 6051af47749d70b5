"""The dictionaries of input methods: Rime's, and what the Japanese ones export."""

import re
from collections.abc import Iterator

from .dictionary_text import DictionaryText, most
from .entry import Entry
from .fields import KANA, as_reading

_IME_TAG = re.compile(r"\w{0,4}詞.*|固有\w+|[人地]名\w*|[姓名]|組織|記号|顔文字|短縮よみ|抑制単語")
_HIRAGANA = re.compile(r"[\u3041-\u3096\u3099\u309aーヴ]+")
_KANJI = re.compile(r"[\u4e00-\u9fff]")
_SHORTCUTS = ("短縮よみ", "顔文字", "サジェストのみ")  # what is typed for these is no reading


def is_ime(text: DictionaryText) -> bool:
    if re.match("!Microsoft IME|!!ATOK", text.head[0][1]):
        return True
    rows = [row for row in text.sample if len(row) > 2]
    # In `word, reading, tag`, the first cell has kanji in some rows, or the sound of the second.
    if any(_KANJI.search(row[0]) and KANA.fullmatch(row[1]) for row in rows) or all(
        as_reading(row[0], "") == as_reading(row[1], "") for row in rows
    ):
        return False
    return most([len(row) > 2 and _is_ime_row(*row[:3]) for row in text.sample])


def _is_ime_row(typed: str, word: str, tag: str) -> bool:
    has_tag = _IME_TAG.fullmatch(tag.rstrip("*$")) and not _IME_TAG.fullmatch(word)
    return bool(has_tag and _HIRAGANA.fullmatch(typed))


def read_ime(text: DictionaryText) -> Iterator[Entry]:
    """`reading, word, part of speech, comment`, as Microsoft IME, Google's and ATOK write them."""
    for number, row in text.rows():
        if row[0].startswith(("!", "#")):
            continue
        if len(row) < 2 or not row[1]:
            raise ValueError("expected an input method's columns: reading, word, part of speech")
        tag = "".join(row[2:3]).rstrip("*$")  # ATOK marks how the word was registered
        if tag in _SHORTCUTS:
            yield Entry(row[1], line=number)
        elif tag != "抑制単語":  # a conversion that its user never wants
            reading = as_reading(row[0], row[1]) if KANA.fullmatch(row[0]) else ""
            yield Entry(row[1], tag, reading=reading, line=number)


def is_rime(text: DictionaryText) -> bool:
    lines = [line.strip() for _, line in text.head]
    return "..." in lines and any(one.startswith("name:") for one in lines[: lines.index("...")])


def read_rime(text: DictionaryText) -> Iterator[Entry]:
    """A YAML header up to `...`, if any, and then the tab-separated columns that it lists."""
    lines = [line.partition("#")[0].strip() for _, line in text.head]
    size = lines.index("...") + 1 if "..." in lines else 0
    listed = re.search(r"^columns:(.*(\n-.*)*)", "\n".join(lines[:size]), re.MULTILINE)
    columns = re.findall(r"\w+", listed[1]) if listed else ["text"]
    if "text" not in columns:
        raise ValueError("expected the header's columns to include text")
    place = columns.index("text")
    for number, line in text.lines(size):
        if line[0] != "#":
            if not (word := "".join(line.split("\t")[place : place + 1]).strip()):
                raise ValueError(f"expected a word in column {place + 1}")
            yield Entry(word, line=number)
