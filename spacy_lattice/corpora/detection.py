"""Which format a corpus file is in."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from ..errors import InputError
from ..files.chunks import plain_name
from ..files.lines import quote
from . import knp, kytea
from .parsing import MARKUP_LINE, Lines

_BY_SUFFIX = {
    ".conllu": "conllu",
    ".conll": "conllu",
    ".knp": "knp",
    ".jsonl": "jsonl",
    ".mecab": "mecab",
    ".kytea": "kytea",
    ".slash": "slash",
    ".words": "words",
    ".pipes": "pipes",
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
_TWO_TAGS = re.compile(r"[^/]+(/\d*[^/\d][^/]*){2,}")
_UNDERSCORED = re.compile(r".+_[A-Za-z][A-Za-z\d$-]{0,11}")
_OTHERWISE_TAGGED = re.compile(
    r".*[^\x00-\x7f](?:[/_#:\\=|(\[<{]|@@?)([A-Za-z][\w$-]{0,40}|\w{1,3}詞\S*)[)\]>}]?"
)
_LABEL = re.compile(r"[BIESMO](-\w+)?|[A-Z]{2,5}|[a-z]{1,2}")
_STRUCTURED = re.compile(r"\s*(\(+ ?\(?[A-Z][-\w]* |\[\s*[\"'{\[]|\{\s*[\"']|</?[A-Za-z?!][^<>]*>)")
_COLUMNS = re.compile(r"[,;|][^\x00-\x7f]+[,;|][^\x00-\x7f]")
_UNSPACED_SENTENCE = re.compile(
    r"[\u3041-\u30ff\u4e00-\u9fff]{4}[，。、][\u3041-\u9fff]{4}|[\u4e00-\u9fff]{25}"
)
_TAG_BEFORE_PIPE = re.compile(r"/[A-Z]{2,6}\|")
_PIPE = re.compile(r"[^\s|]\||\|[^\s|]")
_OPENING_TAG = re.compile(r"\s*<([A-Za-z][\w:.-]*)(\s[^<>]*)?>")
_CLOSING_TAG = re.compile(r"</([A-Za-z][\w:.-]*)>")
_LONGEST_MEAN_WORD = 12
_NOT_WORDS: dict[str, Callable[[str, list[str]], object]] = {
    "tagged words": lambda _, tokens: _most(list(map(_OTHERWISE_TAGGED.fullmatch, tokens))),
    "a tree, JSON or XML": lambda line, _: _STRUCTURED.match(line),
    "a table": lambda line, _: _COLUMNS.search(line),
    "plain text": lambda line, _: _UNSPACED_SENTENCE.search(line),
}
WORDS_ADVICE = "if it is words after all, end the file's name in .words"


def format_from_name(path: Path) -> str | None:
    return _BY_SUFFIX.get(Path(plain_name(path.name)).suffix)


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
    if has_pipes(lines):
        return "pipes"
    tokens = [token for line in lines if not MARKUP_LINE.fullmatch(line) for token in line.split()]
    if _most([_TWO_TAGS.fullmatch(token) for token in tokens]):
        return "kytea-full"
    if _most([_TAGGED.search(token, 1) for token in tokens]):
        return "slash"
    if _most([_UNDERSCORED.fullmatch(token) for token in tokens]):
        return "underscore"
    fields = [line.split() for line in lines]
    labelled = all(1 < len(one) < 5 and _LABEL.fullmatch(one[-1]) for one in fields)
    tabbed = len(lines) > 3 and all(line.count("\t") == 1 and " " not in line for line in lines)
    if (labelled and len(lines) > 1) or tabbed:
        raise ValueError("a word and a tag on each line need EOS after each sentence")
    if 2 * sum(len(one) > 1 or one[0].isascii() for one in fields) < len(lines) or (
        sum(map(len, tokens)) > _LONGEST_MEAN_WORD * len(tokens)
    ):
        raise ValueError("this looks like plain text, but a corpus has spaces between its words")
    return "words"


def is_markup(lines: Sequence[str]) -> bool:
    """Whether the first non-blank lines of a file are XML or the like, not text that quotes it."""
    if lines[0].lstrip().lower().startswith(("<?xml", "<!doctype")):
        return True
    closed = {name for line in lines for name in _CLOSING_TAG.findall(line)}
    opening = [tag for tag in map(_OPENING_TAG.match, lines) if tag and tag[1] in closed]
    return bool(opening) and (bool(_OPENING_TAG.match(lines[0])) or 10 * len(opening) > len(lines))


def has_pipes(lines: Sequence[str]) -> bool:
    return _most([_is_piped(line) for line in lines])


def _is_piped(line: str) -> bool:
    if all(_TAGGED.search(token, 1) for token in line.split()):  # then `|` may be in a word
        return len(_TAG_BEFORE_PIPE.findall(line)) > line.count("|") / 2 > 0
    return len(_PIPE.findall(line)) > line.count(" ") / 2


def only_words(lines: Lines, source: str) -> Lines:
    """Almost any text passes for words, so a file that was only guessed to be that is watched."""
    for number, line in lines:
        tokens = line.split()
        found = next((name for name, test in _NOT_WORDS.items() if test(line, tokens)), None)
        if found:
            cause = f"expected words with spaces between them, and this looks like {found}"
            raise InputError.at(source, number, f"{cause}: {quote(line)}; {WORDS_ADVICE}")
        yield number, line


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
