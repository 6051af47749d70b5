"""Which format a corpus file is in."""

import re
from collections.abc import Sequence
from pathlib import Path

from . import knp, kytea

_BY_SUFFIX = {
    ".conllu": "conllu",
    ".conll": "conllu",
    ".knp": "knp",
    ".jsonl": "jsonl",
    ".mecab": "mecab",
    ".kytea": "kytea",
    ".slash": "slash",
    ".words": "words",
    ".spacy": "spacy",
}
_JSON_OBJECT = re.compile(r'\s*\{\s*"[^"]*"\s*:')
_CONLLU_COMMENT = re.compile(r"#\s*(text|sent_id)\s*=")
_CONLLU_ROW = re.compile(r"\s*\d+([-.]\d+)?((\t[^\t]*){5}|( +\S+){7} +_ +\S+\s*$)")
# Digits alone after a slash make a fraction or a date, not a tag; nor is a URL's host one.
_TAGGED = re.compile(r"(?<!tp:/)(?<!tps:/)/(?!\d+$)[^/]+$|//$")
_KYTEA_JOIN = re.compile(r"[^\x00-\x7f]-[^\x00-\x7f]")
_KYTEA_MARK = re.compile(rf"\S\|\S|{_KYTEA_JOIN.pattern}")
_KYTEA_TAGS = re.compile(r"/[^|]*")
_LONGEST_MEAN_WORD = 12


def format_from_name(path: Path) -> str | None:
    return _BY_SUFFIX.get(Path(path.name.lower().removesuffix(".gz")).suffix)


def format_from_content(lines: Sequence[str]) -> str:
    """Judge by most of the first non-blank lines, so that a bad one is an error in its format.

    Raises ValueError for what is in no format.
    """
    body = [line for line in lines if line.strip() != "EOS"]
    has_eos = len(body) < len(lines)
    if has_eos and (not body or _most(["\t" in line for line in body])):
        return "knp" if _most([knp.is_word_line(line) for line in body]) else "mecab"
    if _JSON_OBJECT.match(lines[0]) or _most([_JSON_OBJECT.match(line) for line in lines]):
        return "jsonl"
    rows = [line for line in body if not line.startswith("#")]
    if _CONLLU_COMMENT.match(lines[0]) or _most([_CONLLU_ROW.match(row) for row in rows]):
        return "conllu"
    words = [knp.is_word_line(row) for row in rows if not row.startswith(("* ", "+ "))]
    if lines[0].startswith("# S-ID") or _most(words):
        return "knp"
    if _most([_is_kytea(line) for line in lines]) and _has_kytea_marks(lines):
        return "kytea"
    tokens = [token for line in lines for token in line.split()]
    if _most([_TAGGED.search(token, 1) for token in tokens]):
        return "slash"
    if len(lines) > 3 and all(line.count("\t") == 1 and " " not in line for line in lines):
        raise ValueError("a word and a tag on each line need EOS after each sentence")
    if len(lines) > 1 and sum(map(len, tokens)) > _LONGEST_MEAN_WORD * len(tokens):
        raise ValueError("this looks like plain text, but a corpus has spaces between its words")
    return "words"


def _most(votes: Sequence[object]) -> bool:
    return 2 * sum(map(bool, votes)) > len(votes)


def _is_kytea(line: str) -> bool:
    """Whether the line is in KyTea's format, or is a malformed attempt at it."""
    try:
        kytea.parse(line)
    except ValueError:
        return "|" in line and bool(_KYTEA_JOIN.search(_KYTEA_TAGS.sub("", line)))
    return True


def _has_kytea_marks(lines: Sequence[str]) -> bool:
    # A lone `字/名詞-一般` parses as KyTea's too, and its hyphen is no mark.
    return any(_KYTEA_MARK.search(_KYTEA_TAGS.sub("", line)) for line in lines)
