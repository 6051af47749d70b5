"""Finds, in the words that a guessed format gave, what a line of another format leaves behind."""

import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator

from .dictionary_text import DictionaryText, Line, Row
from .entry import Entry
from .fields import LATIN_TAGS, UNSPACED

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
        rf"^(\(?\d{{1,4}}[)、]|（\d{{1,4}}）|\d{{1,4}}[.．](?!\d)|\d{{1,4}}\s+{UNSPACED}"
        r"|[-*+]\s|[•●・·■◆①-⑳])\s*\S",
        0.25,
    ),
    "several words": (r"[^\x00-\x7f]、.", 0.25),
    "a weight": (rf"{UNSPACED}\w{{0,20}}\s(-?\d+\.\d+|-\d+)$", 0.25),
    "a tag after a slash, as in LAC": (rf"{UNSPACED}/([A-Z_]+|[a-z_]+)(\s|$)", 0.25),
    "a tag before its frequency": (rf"{UNSPACED}\s({UNSPACED}+|[A-Z_]{{4,}})\s\d+$", 0.25),
    "pinyin beside the word": (rf"^[a-z]*'[a-z']+\s{UNSPACED}|{UNSPACED}\s[a-z]*'[a-z']+$", 0.5),
    "a heading": (r"[^\x00-\x7f][:：]$", 0.25),
    # Proverbs and titles have these too.
    "several columns": (r"[^\x00-\x7f]\s?([，；：｜:=]|->|→)\s?\D+$", 0.75),
}
_ANY_CERTAIN = re.compile("|".join(f"(?:{pattern})" for pattern in _CERTAIN.values()))
_ANY_LIKELY = re.compile("|".join(f"(?:{pattern})" for pattern, _ in _LIKELY.values()))
_LONGEST = 1000  # characters; a longer word is refused for its length, or left out of a lexicon


def checked(entries: Iterable[Entry], text: DictionaryText, advice: str) -> Iterator[Entry]:
    """The entries, and then ValueError if too many look misread, or a warning if a few do."""
    counts: Counter[str] = Counter()
    places: dict[str, Line | Row] = {}
    total = 0
    for entry in entries:
        total += 1
        yield entry
        if entry.word.isalpha() or len(entry.word) <= 2:
            continue
        word, content = entry.word[:_LONGEST], text.place[1]
        is_line = isinstance(content, str)
        if is_line and "\t" not in content and _ANY_CERTAIN.search(word):
            name = next(name for name, shape in _CERTAIN.items() if re.search(shape, word))
            raise ValueError(_cause(name))
        if entry.frequency is not None and not entry.tag and is_line and "\t" not in content:
            word = f"{word} {entry.frequency}" if " " in word and "." not in word else word
        if not (is_line and content[-1] == "\t") and _ANY_LIKELY.search(word):
            name = next(name for name, (shape, _) in _LIKELY.items() if re.search(shape, word))
            if name != "several columns" or (is_line and entry.word == str(content).strip()):
                counts[name] += 1
                places.setdefault(name, text.place)
    for name, count in counts.most_common():
        if count >= _LIKELY[name][1] * total:
            text.place = places[name]
            raise ValueError(_cause(name))
    for name, count in counts.most_common():
        if _LIKELY[name][1] < 0.5:
            text.place = places[name]
            cause = f"{count} of the {total} words seem to hold {name}, and are added as they stand"
            warnings.warn(str(text.error(cause, advice)), stacklevel=2)
            break


def _cause(name: str) -> str:
    return f"expected a word, and this looks like {name} (if it is one word, put a tab after it)"
