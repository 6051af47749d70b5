"""A word a line, then a tab and its features, and EOS after a sentence."""

from collections.abc import Iterator

from ..errors import InputError
from ..files.lines import quote
from ..lexicons.mecab_features import entry_from_features, split_fields
from ..sentence import Sentence
from .escapes import unescape
from .parsing import Lines, origin, parse_upos
from .spacing import sentence_from_words

# The dictionaries' own tabular outputs, by their number of columns: ChaSen's and UniDic's.
_TAG_COLUMN = {6: 3, 7: 4, 8: 4}


def read(lines: Lines, source: str) -> Iterator[Sentence]:
    rows: list[tuple[str, str, str]] = []
    start = 0
    for number, line in lines:
        if line.strip() == "EOS":
            if rows:
                forms, tags, pos = zip(*rows, strict=True)
                yield sentence_from_words(forms, tags, pos, origin(source, start))
            rows = []
        elif line.strip():
            start = start if rows else number
            try:
                rows.append(_parse_word(line))
            except ValueError as error:
                raise InputError.at(source, number, str(error)) from None
    if rows:
        raise InputError.at(source, start, "the sentence has no EOS; is the file cut short?")


def _parse_word(line: str) -> tuple[str, str, str]:
    columns = line.split("\t")
    form = unescape(columns[0].strip() or columns[0])
    if form and len(columns) in _TAG_COLUMN:
        return form, columns[_TAG_COLUMN[len(columns)]], ""
    if not form or len(columns) < 2 or "".join(columns[2:]).strip():
        raise ValueError(f"expected EOS, or a word, a tab and its features, found {quote(line)}")
    features = split_fields(columns[1].strip())
    if len(features) == 2:
        return form, unescape(features[0]), parse_upos(features[1].strip())
    return form, entry_from_features(form, features).tag, ""
