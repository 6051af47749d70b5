"""Glossaries as spreadsheets save them: which rows are headings, and what each column holds."""

import re
import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from .entry import Entry
from .mecab_features import to_katakana
from .word_lists import CLEAR_TAG, FREQUENCY

# The names of columns by what they hold, in the order in which they are tried.
_HEADINGS = {
    "reading": """.*(読み|よみ|ヨミ|ふりがな|フリガナ|振り仮名|拼音|读音|讀音|注音|发音|発音).*
        |かな|カナ|readings?|pronunciation|kana|yomi|furigana|pinyin""",
    "tag": "品詞.*|词性.*|詞性.*|词类|詞類|[ux]?pos(tag)?|tags?|partofspeech",
    "lemma": "原形|原型|基本形|辞書形|lemma|baseform|dictionaryform",
    "frequency": "词频|詞頻|频率|頻率|频次|頻度|freq|frequency",
    "other": """no|id|[#]|index|.*(番号|序号|序號|编号|編號|項番|说明|說明|説明|备注|備註|備考
        |意味|定义|定義|释义|釋義|解释|解釋|解説|描述|类别|類別|类型|類型|分类|分類|種別|種類
        |カテゴリー?|分野|领域|領域|来源|來源|出典|例句|例文|用例|日期|日付|更新日|担当者?|メモ
        |コメント|数量|件数|同义词|同義語|略語|缩写|译文|訳語?|コスト|文脈id)
        |notes?|comments?|remarks?|descriptions?|definitions?|meanings?|category|type|domain|source
        |examples?|date|count|cost|status|translation|synonyms?|abbreviation
        |(left|right)(context)?id""",
    "word": """.{0,4}(词语|詞語|词汇|詞彙|词条|詞條|术语|術語|单词|單詞|单语|単語|用語|用语|語句
        |見出し語?|表層形?|表記|关键词|關鍵詞|关键字|キーワード)名?|词|詞|語|言葉|คำ|คำศัพท์
        |(source)?(terms?|words?|keywords?|headwords?|surface(form)?|entry|phrases?|vocabulary)""",
    "name": """.{0,4}(名称|名稱|名前|名字)|(商品|製品|产品|品牌|項目|正式)名?
        |.{0,8}name|product|brand|item|text""",
    "language": """(简体|繁体|繁體)?中文|汉语|漢語|日本語|日文|日语|和文|中国語|英文|英语|英語
        |泰语|タイ語|原文|ไทย|ภาษาไทย|chinese|japanese|english|thai|zh|ja|en|th""",
}
_PATTERNS = {role: re.compile(pattern, re.VERBOSE) for role, pattern in _HEADINGS.items()}
_DECORATION = re.compile(r"\(.*\)|\[.*\]|【.*】|[\s*.:_-]")
_TITLE = re.compile(
    r"(词|詞|语|語|汇|彙)[表集库庫]|[词詞辞][典書]|一[覧览覽]|リスト|[列清][表单單]|^表\s*\d"
    r"|glossary|dictionary|terminology|vocabulary|\blist\b|\breport\b|\bexport",
    re.IGNORECASE,
)
_LIST_TITLE = re.compile(r"[词詞语語汇彙][表集]|一[覧览覽]|glossary|word ?list", re.IGNORECASE)
_TOTAL = re.compile(r"(合|总|總|総|小)[计計]|(grand |sub)?total", re.IGNORECASE)
_KANA = re.compile(r"[\u3041-\u30ff\uff66-\uff9f\s]+")
_SERIAL = re.compile(r"[\d.,/:\s-]*|[A-Za-z]{1,3}[-_]?\d+")
MAX_TITLE_ROWS = 10


class Columns(NamedTuple):
    """Where each field is in a row. A glossary has only some of them."""

    word: int
    tag: int | None = None
    reading: int | None = None
    lemma: int | None = None
    frequency: int | None = None

    def parse(self, row: list[str], number: int) -> Entry | None:
        word, tag, reading, lemma, count = (
            row[at] if at is not None and at < len(row) else "" for at in self
        )
        filled = [cell for cell in row if not _SERIAL.fullmatch(cell)]
        if (not word and not filled) or (len(filled) == 1 < len(row) and _is_total(row, filled[0])):
            return None
        if not word:
            raise ValueError(f"expected a word in column {self.word + 1}")
        frequency = int(count) if FREQUENCY.fullmatch(count) else None
        tag, reading, lemma = ("" if cell in ("*", "-") else cell for cell in (tag, reading, lemma))
        if _KANA.fullmatch(reading):
            reading = to_katakana(unicodedata.normalize("NFKC", reading))
        parts = () if frequency == 0 else None
        return Entry(word, tag, frequency, lemma=lemma, reading=reading, line=number, parts=parts)


def find_header(rows: Sequence[list[str]]) -> int | None:
    """The place of the row that names the columns. Only titles and notes come before it."""
    width = max(map(_count_filled, rows), default=0)
    for place, row in enumerate(rows[:MAX_TITLE_ROWS]):
        roles = [_role(cell) for cell in row if cell]
        known = [role for role in roles if role]
        has_data = any(CLEAR_TAG.fullmatch(cell) or FREQUENCY.fullmatch(cell) for cell in row[1:])
        if has_data and 2 * len(known) <= len(roles):
            continue  # an entry, whose word may be 用語 itself
        if width == 1:
            return place if len(rows) > 1 and is_header(list(filter(None, row))) else None
        is_named = "word" in known or 2 * len(known) >= len(roles) + (place > 0)
        follows_titles = all(_count_filled(one) < max(len(roles), 3) for one in rows[:place])
        if len(roles) > 1 and is_named and follows_titles:
            return place
    return None


def is_header(names: Sequence[str]) -> bool:
    """Whether these are all names of columns, with that of the words first."""
    roles = list(map(_role, names))
    # Alone, 专业术语 could be a word like the others.
    is_plain = len(names) > 1 or len(names[0]) <= 2 or names[0].isascii() or "見出" in names[0]
    return roles[0] == "word" and all(roles) and is_plain


def is_reading(cell: str) -> bool:
    return bool(_KANA.fullmatch(cell))


def is_title(row: list[str], rows: Sequence[list[str]], before_gap: bool) -> bool:
    """Whether a first row that is no header is a title. `rows` are those after it."""
    if _count_filled(row) != 1 or not rows:
        return False
    text, has_columns = "".join(row), 2 * sum(_count_filled(one) > 1 for one in rows) > len(rows)
    if not _TITLE.search(text):
        return has_columns and before_gap
    # In a plain list, 新华词典 could be a word like the others.
    return has_columns or before_gap or find_header(rows) == 0 or bool(_LIST_TITLE.search(text))


def columns_by_name(header: list[str], rows: Sequence[list[str]]) -> Columns:
    """Of several columns that could hold the words, the one in an unspaced script does."""
    roles = [_role(cell) for cell in header]
    for wanted in (("word", "language"), ("word", "name", "language"), (None,)):
        places = [at for at, role in enumerate(roles) if role in wanted and header[at]]
        if unspaced := [at for at in places if not "".join(_column(rows, at)).isascii()]:
            break
    else:
        places = [at for at, role in enumerate(roles) if role in ("word", "name", "language", None)]
        unspaced = [at for at in places if not all(map(_SERIAL.fullmatch, _column(rows, at)))]
        unspaced = [at for at in unspaced if roles[at]][:1] or unspaced[:1] or places[:1]
    named = [at for at in unspaced if roles[at] == "word"]
    if not unspaced or (not named and [roles[at] for at in unspaced[:2]] == ["language"] * 2):
        raise ValueError("expected one column of words: give it the heading 'word', 词语 or 用語")
    others = (roles.index(role) if role in roles else None for role in Columns._fields[1:])
    return Columns((named or unspaced)[0], *others)


def columns_by_content(rows: Sequence[list[str]]) -> Columns:
    """Without a header, the words come first, or after their numbers. This also reads the short
    form of Janome and Lindera: word, tag, reading."""
    cells = [_column(rows, at) for at in range(max(map(len, rows)))]

    def first(pattern: re.Pattern[str], after: int) -> int | None:
        shares = (sum(map(bool, map(pattern.fullmatch, one))) / (len(one) or 1) for one in cells)
        return next((at for at, share in enumerate(shares) if at > after and share >= 0.5), None)

    word = next((at for at, one in enumerate(cells) if not all(map(_SERIAL.fullmatch, one))), 0)
    if (
        first(CLEAR_TAG, word - 1) == word
        and first(CLEAR_TAG, word) is None
        and any(cells[word + 1 :])
    ):
        raise ValueError("expected the word before its tag")
    tag = first(CLEAR_TAG, word)
    reading = first(_KANA, word if tag is None else tag) or first(_KANA, word)
    frequency = first(FREQUENCY, word) if len(cells) <= 3 else None
    columns = Columns(word, tag, reading, None, frequency)
    unknown = [at for at, one in enumerate(cells) if at > word and one and at not in columns]
    regular = len(rows) > 1 and len({len(row) for row in rows}) == 1
    if unknown and not (regular or tag or reading):
        raise ValueError(
            "expected a header that names the columns, such as word,tag,reading; or one word a line"
        )
    return columns


def _role(cell: str) -> str | None:
    name = _DECORATION.sub("", unicodedata.normalize("NFKC", cell)).lower()
    return next((role for role, pattern in _PATTERNS.items() if pattern.fullmatch(name)), None)


def _is_total(row: list[str], text: str) -> bool:
    return bool(_TOTAL.fullmatch(text)) and _count_filled(row) > 1


def _column(rows: Sequence[list[str]], at: int) -> list[str]:
    return [row[at] for row in rows if at < len(row) and row[at]]


def _count_filled(row: list[str]) -> int:
    return len(row) - row.count("")
