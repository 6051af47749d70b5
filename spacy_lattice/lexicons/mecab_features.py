"""MeCab's comma-separated features, whose columns differ between IPADIC, UniDic and JUMAN."""

import csv
import re
from functools import lru_cache

from .entry import Entry

_JUMAN_COLUMNS = 7
_UNIDIC_MIN_COLUMNS = 13
# The column of the inflected form's kana, by the number of columns: UniDic 2.1.2, and 2.2 on.
_UNIDIC_KANA = {26: 17, 29: 20}
_UNIDIC_ORIGINS = frozenset(["和", "漢", "外", "混", "固", "記号", "不明", "他"])
_is_kana = re.compile(r"[\u30a0-\u30ff]+").fullmatch
_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}


def to_katakana(text: str) -> str:
    return text.translate(_KATAKANA)


def split_fields(line: str) -> list[str]:
    """Raises ValueError on a badly quoted field."""
    if '"' not in line:
        return line.split(",")
    try:
        return next(csv.reader([line], strict=True, skipinitialspace=True))
    except csv.Error as error:
        raise ValueError(f"a quoted field is malformed ({error})") from None


def entry_from_features(
    word: str,
    features: list[str],
    cost: int | None = None,
    line: int | None = None,
    contexts: tuple[int, int] | None = None,
) -> Entry:
    count, norm, spoken = len(features), "", ""
    if count >= _UNIDIC_MIN_COLUMNS and not _is_ipadic(features):
        pos, conjugation, lemma = features[:4], features[4:6], features[10]
        norm = features[7].partition("-")[0] or features[7]  # a gloss may follow: ケーキ-cake
        # Without a kana column, the lemma's kana serve for a word that does not inflect.
        reading = features[_UNIDIC_KANA.get(count, 6 if features[4] == "*" else 9)]
        spoken = features[9]
    elif count == _JUMAN_COLUMNS and _is_juman(features):
        pos, conjugation, lemma = features[:2], features[2:4], features[4]
        reading = to_katakana(features[5])
    else:
        features = features + [""] * (9 - count)
        pos, conjugation, (lemma, reading, spoken) = features[:4], features[4:6], features[6:9]
    return Entry(
        word,
        _join("-", *pos),
        None,
        cost,
        _join(";", *conjugation),
        "" if lemma == "*" else lemma,
        "" if reading == "*" else reading,
        line,
        contexts,
        norm="" if norm == "*" else norm,
        pronunciation="" if spoken == "*" else spoken,
    )


def _is_ipadic(features: list[str]) -> bool:
    """With columns of the user's own after its nine. IPADIC's eighth is a reading, where UniDic
    has readings in the seventh and the tenth, and the word's origin in the thirteenth."""
    if features[12] in _UNIDIC_ORIGINS or not (features[7] in ("", "*") or _is_kana(features[7])):
        return False
    return not all(features[at] in ("", "*") or _is_kana(features[at]) for at in (6, 9)) or (
        bool(_is_kana(features[8])) and features[10] in ("", "*")
    )


def _is_juman(features: list[str]) -> bool:
    # IPADIC without readings is as wide, but has a conjugation form where JUMAN has a reading.
    sixth = features[5]
    return sixth not in ("*", "") and (sixth == features[4] or not sixth.endswith(("形", "接続")))


@lru_cache(maxsize=4096)  # also lets the entries of a large dictionary share their strings
def _join(separator: str, *fields: str) -> str:
    return separator.join(field for field in fields if field not in ("*", ""))
