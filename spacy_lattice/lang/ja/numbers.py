"""Reads Japanese numbers, and the counters after them with their sound changes."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

_DIGITS = ["ゼロ", "イチ", "ニ", "サン", "ヨン", "ゴ", "ロク", "ナナ", "ハチ", "キュウ"]
_KANJI_DIGITS = str.maketrans("〇零一壱二弐三参四五六七八九・", "00112233456789.")
_SMALL_UNITS = {"千": "セン", "百": "ヒャク", "十": "ジュウ"}
_LARGE_UNITS = {"万": "マン", "億": "オク", "兆": "チョウ"}
_UNITS = _SMALL_UNITS | _LARGE_UNITS
_VAGUE = {"何": "ナン", "数": "スウ", "幾": "イク"}
# Each step takes one character, and in only one way: a repeat within a repeat could hang.
_NUMERAL = re.compile(r"(?:[\d十百千万億兆何数幾]|(?<=\d),(?=\d{3})|(?<=\d)\.(?=\d))+")
_IN_KANJI_DIGITS = re.compile("[〇一二三四五六七八九]+")
_PIECE = re.compile(r"[\d,.]+|.")
_SMALL = re.compile(r"0?(\d{1,2})|(\d?)十(\d?)")
# A counter's reading where no sound has changed, if the dictionary's may be another.
_COUNTER_READINGS = (
    "月:ガツ 日:ニチ 年:ネン 時:ジ 分:フン 人:ニン 円:エン 本:ホン 杯:ハイ 匹:ヒキ 泊:ハク "
    "発:ハツ 歩:ホ 票:ヒョウ 品:ヒン 敗:ハイ 編:ヘン 遍:ヘン 班:ハン 階:カイ "
    "回:カイ 軒:ケン 足:ソク 個:コ 名:メイ つ:ツ 話:ワ 羽:ワ 頭:トウ 冊:サツ 巻:カン 位:イ "
    "歳:サイ 才:サイ 点:テン 件:ケン 時間:ジカン 日間:ニチカン 年間:ネンカン 分間:フンカン "
    "週間:シュウカン 着:チャク 台:ダイ 部:ブ 度:ド 倍:バイ 秒:ビョウ 枚:マイ %:パーセント "
    "km:キロメートル kg:キログラム cm:センチメートル mm:ミリメートル "
    "m:メートル g:グラム L:リットル W:ワット"
)
# Those that take ヒト and フタ for 1 and 2. They are UniDic's counters of native origin, the nouns
# that it marks as taking a native numeral, and those that Sudachi's dictionary reads so after 一.
_NATIVE_READINGS = (
    "切れ:キレ 回り:マワリ 坪:ツボ 束:タバ 株:カブ 桁:ケタ 玉:タマ 皿:サラ 竿:サオ 筋:スジ "
    "袋:フクロ 通り:トオリ 針:ハリ 振り:フリ 張り:ハリ 齣:コマ 箱:ハコ 晩:バン 駅:エキ 幕:マク "
    "役:ヤク 缶:カン 口:クチ 柱:ハシラ 部屋:ヘヤ 続き:ツヅキ 粒:ツブ 息:イキ 夏:ナツ 昔:ムカシ "
    "雨:アメ 汗:アセ 肌:ハダ 雫:シズク 欠片:カケラ 休み:ヤスミ 眠り:ネムリ 走り:ハシリ "
    "握り:ニギリ 掴み:ツカミ 抱え:カカエ 括り:ククリ 揃い:ソロイ 巡り:メグリ 群れ:ムレ "
    "組:クミ 儲け:モウケ 手間:テマ 仕事:シゴト 区切り:クギリ 安心:アンシン 苦労:クロウ"
)
_NATIVE_COUNTERS = dict(pair.split(":") for pair in _NATIVE_READINGS.split())
COUNTERS = dict(pair.split(":") for pair in _COUNTER_READINGS.split()) | _NATIVE_COUNTERS
DENOMINATOR = "分の"  # as a counter, in 3分の1
_VOICED_AFTER_N = dict(zip("本杯匹遍階軒足百千", "ボバビベガゲゾビゼ", strict=True))
_NATIVE = ["", "ヒト", "フタ", "ミッ", "ヨッ", "イツ", "ムッ", "ナナ", "ヤッ", "ココノ"]
_DAYS = dict(
    enumerate(["フツ", "ミッ", "ヨッ", "イツ", "ムイ", "ナノ", "ヨウ", "ココノ", "トオ"], 2)
)
_DAYS |= {14: "ジュウヨッ", 20: "ハツ", 24: "ニジュウヨッ"}
# The older readings of 4, 7 and 9 that some counters keep.
_OLDER = {
    "月": {"ヨン": "シ", "ナナ": "シチ", "キュウ": "ク"},
    "時": {"ヨン": "ヨ", "ナナ": "シチ", "キュウ": "ク"},
    "日": {"ナナ": "シチ", "キュウ": "ク"},
    **{counter: {"ヨン": "ヨ"} for counter in "年円人"},
}
_TO_P = str.maketrans("ハヒフヘホ", "パピプペポ")
_HYPHENS = dict.fromkeys(map(ord, "-－‐‒–−ー"), "-")
TELLING_BEFORE = frozenset("月・第年")  # the words before a number that change its reading
CODE_MARKS = frozenset([*map(chr, _HYPHENS), *"()（）"])
# Telephone numbers have nine digits or more, which tells them from dates and ranges.
_TELEPHONE = re.compile(r"0\d{1,4}[-( )]\d{1,4}[- )]\d{3,4}(?![\d-])|\d{1,9}(-\d{1,9}){2,9}(?!\d)")
_POSTCODE = re.compile(r"\d{3}-\d{4}(?!\d)")
_PADDED = re.compile(r"\d{1,9}-0\d{2,9}(?!\d)|0\d{2,9}-\d{1,9}(?!\d)")


def is_numeral(word: str) -> bool:
    return bool(_NUMERAL.fullmatch(_plain(word)))


def read_counted(word: str) -> str:
    """The regular reading of a word that is a number and a counter, as 九月 is; else nothing."""
    number, counter = word[:-1], word[-1:]
    is_regular = counter in COUNTERS and counter not in _NATIVE_COUNTERS  # 千夏 is a name
    if is_regular and is_numeral(number) and number[-1] not in _VAGUE:
        return "".join(read_number((number,), counter, "", ""))
    return ""


@lru_cache(1 << 12)
def is_counter(word: str, tag: str) -> bool:
    return "助数詞" in tag or unicodedata.normalize("NFKC", word) in COUNTERS


@lru_cache(1 << 14)
def read_number(numerals: tuple[str, ...], counter: str, reading: str, after: str) -> list[str]:
    """The readings of the words of a number, and of its counter if it has one.

    `reading` is the dictionary's for the counter, and `after` is the word before the number.
    Where words are read as one, as 二 十 日 and 一 〇 〇 are, the later ones have no reading.
    """
    pieces = list(map(_pieces, _join_kanji_digits(numerals, counter, after)))
    sounds = [
        _VAGUE.get(one) or _UNITS.get(one) or _read_digits(one) for word in pieces for one in word
    ]
    flat = [piece for word in pieces for piece in word]
    for i in range(1, len(flat)):
        if flat[i] in _UNITS:
            sounds[i - 1], sounds[i] = _join(sounds[i - 1], flat[i], sounds[i], True)
    if counter := unicodedata.normalize("NFKC", counter):
        sounds[-1], reading = _count(flat, sounds, counter, COUNTERS.get(counter, reading), after)
    stream = iter(sounds)
    return ["".join(next(stream) for _ in word) for word in pieces] + [reading] * bool(counter)


def read_code(words: Sequence[str], after: str) -> list[str]:
    """Readings, digit by digit, if the words start with a telephone number, a postcode or the like.

    The words are groups of digits and the marks between them; there is a reading for each group.
    """
    text = ""
    for word in words:
        text += " " * (word.isdecimal() and text[-1:].isdecimal()) + word
    text = unicodedata.normalize("NFKC", text).translate(_HYPHENS)
    match = _TELEPHONE.match(text)
    groups = re.findall(r"\d+", match[0]) if match else []
    if sum(map(len, groups)) < 9 or all(len(one) < 4 and one[0] != "0" for one in groups):
        match = _PADDED.match(text) or (_POSTCODE.match(text) if after == "〒" else None)
        groups = re.findall(r"\d+", match[0]) if match else []
    return list(map(_one_by_one, groups))


def spoken(words: Sequence[str], readings: Sequence[str]) -> list[str]:
    """Each word's reading, or the word if it has none, or nothing if it was read with the last."""
    sounds, is_in_number = [], False
    for word, reading in zip(words, readings, strict=True):
        is_in_number = (is_in_number or bool(reading)) and is_numeral(word)
        sounds.append(reading or ("" if is_in_number else word))
    return sounds


def _join_kanji_digits(numerals: tuple[str, ...], counter: str, after: str) -> list[str]:
    """The digits of 一九四五年 are often a word each. The first word gets them all."""
    words = list(numerals)
    for is_run, run in groupby(enumerate(numerals), lambda one: _is_kanji_digits(one[1])):
        places = [place for place, _ in run]
        first, end = places[0], places[-1] + 1
        digits = "".join(numerals[first:end])
        is_counted = bool(counter) or end < len(numerals)
        # 二三日 is two or three days, 三・一四 a fraction, and a bare 一二三 is counting aloud.
        is_rough = (
            digits in "一二三四五六七八九" and len(digits) == 2 and "月" not in (counter, after)
        )
        is_fraction = after == "・" and not first
        if is_run and not is_rough and not is_fraction and (is_counted or "〇" in digits[1:]):
            words[first:end] = [digits] + [""] * (end - first - 1)
    return words


def _is_kanji_digits(word: str) -> bool:
    return bool(_IN_KANJI_DIGITS.fullmatch(word))


@lru_cache(1 << 12)
def _pieces(word: str) -> list[str]:
    return _PIECE.findall(_plain(word))


def _plain(word: str) -> str:
    return unicodedata.normalize("NFKC", word).translate(_KANJI_DIGITS)


def _count(
    pieces: list[str], sounds: list[str], counter: str, reading: str, after: str
) -> tuple[str, str]:
    """The number's last sound, and the counter's. Native numbers also clear the earlier sounds."""
    value, last = _small_value(pieces), sounds[-1]
    native = None
    if counter in ("日", "日間") and value in _DAYS:
        native = _DAYS[value], "カ" + reading[2:]
    elif counter == "日" and value == 1 and after == "月":
        native = "ツイ", "タチ"
    elif counter == "人" and value in (1, 2):
        native = _NATIVE[value], "リ"
    elif counter == "つ" and value in range(1, 10):
        native = _NATIVE[value], "ツ"
    elif counter in _NATIVE_COUNTERS and value in (1, 2) and after not in ("第", "年"):
        native = _NATIVE[value], reading
    elif counter == DENOMINATOR:
        return last, "ブン"
    elif counter == "時" and last == "ゼロ":
        last = "レイ"
    if native:
        if len(pieces) > 1 and value in (14, 24):
            return "ヨッ", native[1]
        sounds[:-1] = [native[0]] * (len(sounds) > 1) + [""] * (len(sounds) - 2)
        return "" if len(sounds) > 1 else native[0], native[1]
    for usual, older in _OLDER.get(counter.removesuffix("間"), {}).items():
        if last.endswith(usual):
            last = last.removesuffix(usual) + older
    is_native = counter in _NATIVE_COUNTERS and counter != "箱"
    return _join(last, counter, reading, "\u3400" < counter[-1] < "\uff00" and not is_native)


def _small_value(pieces: list[str]) -> int:
    """Of a number up to 99, or else -1."""
    match = _SMALL.fullmatch("".join(pieces))
    if not match:
        return -1
    return int(match[1]) if match[1] else 10 * int(match[2] or 1) + int(match[3] or 0)


@lru_cache(1 << 12)
def _join(number: str, counter: str, reading: str, is_chinese: bool) -> tuple[str, str]:
    """Before an unvoiced consonant, a number's last sound becomes ッ; less often in loanwords."""
    first = reading[:1]
    if not first:
        return number, reading
    is_h, is_k, is_p = first in "ハヒフヘホ", first in "カキクケコ", first in "パピプペポ"
    endings: tuple[str, ...] = ()
    if (is_h and is_chinese) or is_p or is_k:
        endings = ("ジュウ", "ャク", "ロク", *("イチ", "ハチ") * (is_chinese or is_p))
    elif first in "サシスセソタチツテト":
        endings = ("ジュウ", *("イチ", "ハチ") * (is_chinese or reading in ("センチ", "トン")))
    if counter in _SMALL_UNITS and not number.endswith(("イチ", "ロク", "ハチ")):
        endings = ()
    if number.endswith(endings):
        return number[:-1] + "ッ", first.translate(_TO_P) + reading[1:]
    if number.endswith(("サン", "セン", "ゼン", "マン", "ナン")) and counter in _VOICED_AFTER_N:
        is_voiced = counter not in _SMALL_UNITS or number.endswith(("サン", "ナン"))
        return number, _VOICED_AFTER_N[counter] + reading[1:] if is_voiced else reading
    after_n = number.endswith("ン") and (not number.endswith("ヨン") or counter[0] in "分泊発")
    if after_n and is_h and is_chinese and counter not in _VOICED_AFTER_N:
        return number, first.translate(_TO_P) + reading[1:]
    return number, reading


@lru_cache(1 << 12)
def _read_digits(text: str) -> str:
    whole, *fractions = text.replace(",", "").split(".")
    if fractions:
        sound = _join(_read_digits(whole), "点", "テン", True)[0].replace("ゼロ", "レイ")
        return "テン".join([sound, *map(_one_by_one, fractions)])
    if len(whole) > 16 or (whole[0] == "0" and len(whole) != 2) or not int(whole):
        return _one_by_one(whole)
    sound = ""
    for power, unit in reversed(list(enumerate(["", *_LARGE_UNITS]))):
        if group := int(whole) // 10 ** (4 * power) % 10_000:
            sound += "".join(
                _join(_read_group(group, bool(unit)), unit, _UNITS.get(unit, ""), True)
            )
    return sound


@lru_cache(1 << 12)
def _read_group(value: int, before_unit: bool) -> str:
    """From 1 to 9,999. A thousand is イッセン only before 万 and the like."""
    sound = ""
    for digit, (unit, reading) in zip(map(int, f"{value:04}"), _SMALL_UNITS.items(), strict=False):
        if digit > 1 or (digit == 1 and unit == "千" and before_unit):
            sound += "".join(_join(_DIGITS[digit], unit, reading, True))
        elif digit:
            sound += reading
    return sound + _DIGITS[value % 10] * bool(value % 10)


def _one_by_one(digits: str) -> str:
    return "".join(_DIGITS[int(digit)] for digit in digits)
