"""Writes spacy_lattice/characters/unicode.bin from the Unicode data of `regex` and Python.

The table is committed, so that a model reads text the same way under every Python.
"""

import unicodedata
import zlib
from pathlib import Path

import numpy as np
import regex

OUTPUT = Path(__file__).parent.parent / "spacy_lattice" / "characters" / "unicode.bin"
EVERY_CHARACTER = "".join(map(chr, range(0x110000)))

# In the order of `Kind` in line.pxd. Where patterns overlap, the later one wins.
KINDS = {
    "LETTER": r"[\p{L}\p{M}\p{Co}]",
    "HAN": r"[\p{Han}〆]",
    "HIRAGANA": r"\p{Hiragana}",
    "KATAKANA": r"[\p{Katakana}ー]",
    "LOWER": r"[[\p{Latin}\p{Greek}\p{Cyrillic}]&&\p{L}]",
    "UPPER": r"[[\p{Latin}\p{Greek}\p{Cyrillic}]&&\p{Lu}]",
    "NUMERAL": r"[\p{N}〇零一二三四五六七八九十百千万萬亿億兆两兩]",
    "DIGIT": r"\p{Nd}",
    "PUNCTUATION": r"\p{P}",
    "SYMBOL": r"[\p{S}\p{Me}\p{Cc}\p{Extended_Pictographic}]",
    "INVISIBLE": r"\p{Default_Ignorable_Code_Point}",
    "SPACE": r"[\s\x1c-\x1f]",
}

# In the order of `Role` in graphemes.pxd.
ROLES = {
    "CONTROL": r"[\p{GCB=Control}\s]",
    "PREPEND": r"\p{GCB=Prepend}",
    "PICTOGRAPH": r"\p{Extended_Pictographic}",
    "FLAG_HALF": r"\p{GCB=RI}",
    "CONSONANT": r"\p{InCB=Consonant}",
    "LEAD": r"\p{GCB=L}",
    "VOWEL": r"\p{GCB=V}",
    "TAIL": r"\p{GCB=T}",
    "OPEN_SYLLABLE": r"\p{GCB=LV}",
    "CLOSED_SYLLABLE": r"\p{GCB=LVT}",
    "LONE_LINKER": r"\p{InCB=Linker}",
    "SPACING_MARK": r"\p{GCB=SpacingMark}",
    "NON_JOINER": r"\p{GCB=Extend}",
    "EXTEND": r"[\p{GCB=Extend}&&\p{InCB=Extend}]",
    "LINKER": r"[\p{GCB=Extend}&&\p{InCB=Linker}]",
    "JOINER": r"\p{GCB=ZWJ}",
}

SAME_LETTER = {"<wide>", "<narrow>", "<font>", "<small>", "<vertical>"}

# The radicals from U+2E80, which text copied from a PDF has for ideographs, with those from
# Unicode's EquivalentUnifiedIdeograph.txt. Only the radicals from U+2F00 have decompositions.
RADICALS = [chr(code) for code in range(0x2E81, 0x2EF4) if code != 0x2E9A]
IDEOGRAPHS = (
    "厂乛乚乙亻冂𠘨刀刂卜㔾小小兀尣尢𡯂巳幺彑𫜹忄心扌攵旡日月歺母民氵氺灬爫爫丬牛"
    "犭王𤴔目示礻𥫗糹纟罓罒㓁冗𦉫羊𦍌𦍋耂肀聿肉𦥑艹艹艹虎衤覀西见角𧢲讠贝𧾷车辶辶"
    "辶邑钅長镸长门𨸏阝雨青韦页风飞食𩙿飠饣𩠐马骨鬼鱼鸟卤麦黄黾斉齐歯齿竜龙龜亀龟"
)
# Variants that names are spelt with, before its usual form. None is standard in China or Japan.
VARIANTS = (
    "髙高 𠮷吉 﨑崎 嵜崎 㟢崎 𡈽土 圡土 𠀋丈 邉邊 濵濱 栁柳 桒桑 槗橋 𣘺橋 﨔欅 㔟勢 靏鶴 靍鶴 "
    "𠩤原 厡原 𦚰脇 隂陰 凬風 曻昇 昻昂 甁瓶 敎教 淸清 靑青 郞郎 緖緒 愼慎 鎭鎮 卽即 旣既 硏研"
)


def classify(patterns: dict[str, str], default: str | None = None) -> np.ndarray:
    numbers = {name: number for number, name in enumerate(patterns, 1)}
    classes = np.full(len(EVERY_CHARACTER), numbers[default] if default else 0, np.uint32)
    for name, pattern in patterns.items():
        for match in regex.finditer(f"(?V1){pattern}+", EVERY_CHARACTER):
            classes[match.start() : match.end()] = numbers[name]
    return classes


def decompositions() -> tuple[list[tuple[int, int]], list[tuple[int, int, int]]]:
    """The (character, its plain form) pairs, and the (base, mark, both in one) triples."""
    pairs = [*zip(RADICALS, IDEOGRAPHS, strict=True), *VARIANTS.split()]
    folds, compositions = {ord(pair[0]): ord(pair[1]) for pair in pairs}, []
    for code, character in enumerate(EVERY_CHARACTER):
        parts = unicodedata.decomposition(character).split()
        is_radical = 0x2F00 <= code <= 0x2FDF
        if len(parts) == 1 or (len(parts) == 2 and (parts[0] in SAME_LETTER or is_radical)):
            folds[code] = int(parts[-1], 16)
        elif len(parts) == 2 and not parts[0].startswith("<"):
            compositions.append((int(parts[0], 16), int(parts[1], 16), code))
    return [(code, folds.get(plain, plain)) for code, plain in folds.items()], compositions


def main() -> None:
    folds, compositions = decompositions()
    kinds = classify(KINDS, default="SYMBOL")
    for code, plain in folds:
        kinds[code] = kinds[plain]
    properties = kinds << 21 | classify(ROLES) << 25
    starts = np.flatnonzero(np.diff(properties, prepend=np.uint32(0)))
    runs = np.c_[np.diff(starts, append=len(properties)), properties[starts]]
    tables = [runs, np.array(folds), np.array(compositions)]  # as `load_unicode` reads them
    numbers = np.concatenate([[len(table) for table in tables], *map(np.ravel, tables)])
    OUTPUT.write_bytes(zlib.compress(numbers.astype("<u4").tobytes(), 9))


if __name__ == "__main__":
    main()
