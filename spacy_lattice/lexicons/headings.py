"""The first rows of a dictionary: which are titles, which is the header, and what it names."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise

from .fields import CLEAR_TAG, FREQUENCY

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
# These head a column of words, and are also what a file without a header says of a word.
_CATEGORY = re.compile(r"商品|製品|产品|品牌|項目|product|brand|item|text", re.IGNORECASE)
_LONGEST_NAME = 200
MAX_TITLE_ROWS = 10


def count_headings(
    rows: Sequence[tuple[int, list[str]]], is_list: bool = False
) -> tuple[int, list[str] | None]:
    """How many of these numbered rows are titles or a header, and the header."""
    cells = [row for _, row in rows]
    for skipped in range(min(len(rows), MAX_TITLE_ROWS)):
        first, *rest = cells[skipped:]
        if is_list and rest and _is_header(first[0].split() or [""]):
            return skipped + 1, None
        if (place := find_header(cells[skipped:])) is not None:
            return skipped + place + 1, cells[skipped + place]
        # A lone word before an empty row is a title; in a list of paragraphs, every word is.
        gaps = [after[0] > row[0] + 1 for row, after in pairwise(rows[skipped : skipped + 3])]
        if not _is_title(first, rest, gaps[:1] == [True] and gaps[1:] != [True]):
            return skipped, None
    return 0, None


def find_header(rows: Sequence[list[str]]) -> int | None:
    """The place of the row that names the columns. Only titles and notes come before it."""
    width = max(map(count_filled, rows), default=0)
    for place, row in enumerate(rows[:MAX_TITLE_ROWS]):
        roles = [role_of(cell) for cell in row if cell]
        known = [role for role in roles if role]
        has_data = any(CLEAR_TAG.fullmatch(cell) or FREQUENCY.fullmatch(cell) for cell in row[1:])
        if has_data and 2 * len(known) <= len(roles):
            continue  # an entry, whose word may be 用語 itself
        if width == 1:
            return (
                place if len(rows) > 1 and roles and _is_header(list(filter(None, row))) else None
            )
        is_named = "word" in known or 2 * len(known) >= len(roles) + (place > 0)
        follows_titles = all(count_filled(one) < max(len(roles), 3) for one in rows[:place])
        if len(roles) > 1 and is_named and follows_titles:
            return None if _is_data(row, rows[place + 1 :]) else place
    return None


def _is_header(names: Sequence[str]) -> bool:
    """Whether these are all names of columns, with that of the words first."""
    roles = list(map(role_of, names))
    # Alone, 专业术语 could be a word like the others.
    is_plain = len(names) > 1 or len(names[0]) <= 2 or names[0].isascii() or "見出" in names[0]
    return roles[0] == "word" and all(roles) and is_plain


def _is_title(row: list[str], rows: Sequence[list[str]], before_gap: bool) -> bool:
    """Whether a first row that is no header is a title. `rows` are those after it."""
    if count_filled(row) != 1 or not rows:
        return False
    text, has_columns = "".join(row), 2 * sum(count_filled(one) > 1 for one in rows) > len(rows)
    if not _TITLE.search(text):
        return has_columns and before_gap
    # In a plain list, 新华词典 could be a word like the others.
    return has_columns or before_gap or find_header(rows) == 0 or bool(_LIST_TITLE.search(text))


def may_be_data(row: list[str]) -> bool:
    """Whether what looks like a header, as 门店,品牌 does, could as well be a word and its kind."""
    named = [cell for cell in row if role_of(cell)]
    is_word = not (row[0].isascii() or role_of(row[0]))
    return is_word and bool(named) and all(map(_CATEGORY.fullmatch, named))


def _is_data(row: list[str], rows: Sequence[list[str]]) -> bool:
    """Whether the rows after it show that a row with the name of a column in it is one of them."""
    if not row[0] or role_of(row[0]):
        return False
    others = [one for one in rows if one != row and len(one) == len(row)]
    return not rows or any(
        cell in column or (cell.isupper() and may_be_data(row) and all(map(_is_label, column)))
        for cell, *column in zip(row, *others, strict=True)
        if column and role_of(cell)
    )


def _is_label(cell: str) -> bool:
    return cell.isascii() and cell.isupper()


def role_of(cell: str) -> str | None:
    name = _DECORATION.sub("", unicodedata.normalize("NFKC", cell[:_LONGEST_NAME])).lower()
    return next((role for role, pattern in _PATTERNS.items() if pattern.fullmatch(name)), None)


def count_filled(row: list[str]) -> int:
    return len(row) - row.count("")
