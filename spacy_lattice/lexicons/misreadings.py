"""Finds, in the words that a guessed format gave, what a line of another format leaves behind."""

import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator

from .dictionary_text import DictionaryText, Line, Row
from .entry import Entry
from .fields import LATIN_TAGS, READING, UNSPACED

_SPACED = rf"{UNSPACED}\s"
# No word has these, unless a tab or a cell's end shows that it is meant.
_CERTAIN = {
    "JSON or XML": r"""^\s*(\[\s*["{]|\{\s*"|[\[\]{}],?$|<[?!/]|<\w+[ >].*>$|"[^"]*"\s*[:,])""",
    "several columns, unlike the other lines": r"[^\x00-\x7f] ?[,;|]|[,;|] ?[^\x00-\x7f]",
    "a tag in an unknown place": rf"{UNSPACED}([/_:=]|\s(\d+\s)?)({LATIN_TAGS})(\s|$)",
    "a line of CC-CEDICT": r"\[[a-zA-Z:]+\d[^\]]{0,255}\] /",
}
# A few words have these, as 蓝牙 5.0 does. Each comes with the share of the words that is too many.
_LIKELY = {
    "a list marker": (
        r"^([(（]?\d{1,4}[)）、]|\d{1,4}[.．](?!\d)|[-*+]\s|[•●・·■◆①-⑳])\s*\S",
        0.25,
    ),
    "a row number": (rf"^\d{{1,4}}\s+{UNSPACED}", 0.6),
    "several words": (r"[^\x00-\x7f]、.", 0.25),
    "words with spaces between them": (rf"{_SPACED}{UNSPACED}+\s{UNSPACED}", 0.6),
    "a weight": (rf"{UNSPACED}\w{{0,20}}\s(-?\d+\.\d+|-\d+)(\s[a-z]+)?$", 0.6),
    "a tag after a slash, as in LAC": (rf"{UNSPACED}/([A-Z_]+|[a-z_]+)(\s|$)", 0.25),
    "a tag before its frequency": (rf"{_SPACED}({UNSPACED}+|[A-Z_]{{4,}})\s\d+$", 0.25),
    "a word and its pinyin": (
        rf"^[a-z]*'[a-z']+\s{UNSPACED}|{_SPACED}([a-z]*'[a-z']+|(?=[a-zA-Z])({READING.pattern}))$",
        0.6,
    ),
    "a heading": (r"[^\x00-\x7f][:：]$", 0.25),
    "a comment": (r"(^|\s)//\s|\s#\s", 0.6),
    "several columns": (r"[^\x00-\x7f]\s?([，；：｜:=]|->|→)\s?\D+$", 0.75),
}
_ANY_CERTAIN = re.compile("|".join(f"(?:{pattern})" for pattern in _CERTAIN.values()))
_ANY_LIKELY = re.compile("|".join(f"(?:{pattern})" for pattern, _ in _LIKELY.values()))
_SHARE_TO_MENTION = 0.001
_LONGEST = 1000  # characters; a longer word is refused for its length, or left out of a lexicon


def checked(entries: Iterable[Entry], text: DictionaryText, advice: str) -> Iterator[Entry]:
    """The entries, and then ValueError if too many look misread, or a warning if a few do."""
    counts: Counter[str] = Counter()
    places: dict[str, Line | Row] = {}
    total = 0
    for entry in entries:
        total += 1
        if len(entry.word) > 2 and not entry.word.isalpha() and (name := _sign(entry, text)):
            counts[name] += 1
            places.setdefault(name, text.place)
        yield entry
    for name, count in counts.most_common():
        text.place = places[name]
        if count >= _LIKELY[name][1] * total:
            raise ValueError(_cause(name))
        # Proverbs and titles have the marks that columns do.
        if count >= _SHARE_TO_MENTION * total and name != "several columns":
            cause = f"{count} of the {total} words seem to hold {name}, and are added as they stand"
            warnings.warn(str(text.error(cause, advice)), stacklevel=2)


def _sign(entry: Entry, text: DictionaryText) -> str | None:
    """What the entry just read is likely to hold besides a word. Raises if that is certain."""
    word, line = entry.word[:_LONGEST], text.place[1]
    if isinstance(line, str) and line[-1] == "\t":
        return None
    if isinstance(line, str) and "\t" not in line:
        if _ANY_CERTAIN.search(word):
            raise ValueError(
                _cause(next(one for one in _CERTAIN if re.search(_CERTAIN[one], word)))
            )
        if entry.frequency is not None and not entry.tag and " " in word and "." not in word:
            word = f"{word} {entry.frequency}"
    if not _ANY_LIKELY.search(word):
        return None
    name = next(name for name, (shape, _) in _LIKELY.items() if re.search(shape, word))
    return name if name != "several columns" or entry.word == str(line).strip() else None


def _cause(name: str) -> str:
    return f"expected a word, and this looks like {name} (if it is one word, put a tab after it)"
