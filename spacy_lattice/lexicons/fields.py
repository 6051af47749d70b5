"""What a dictionary's fields look like."""

import re
import unicodedata

from ..sentence import UPOS
from .foreign_tags import NEAREST
from .mecab_features import to_katakana

UNSPACED = r"[\u0e00-\u0e7f\u3040-\u9fff\uf900-\ufaff\U00020000-\U0003ffff]"
LATIN_TAGS = "|".join(sorted({*filter(str.isascii, NEAREST), *UPOS, "NN", "NNP", "NR", "VV"}))
# Tags that nobody would take for the end of a name.
CLEAR_TAG = re.compile(
    rf"{LATIN_TAGS}|(カスタム\w+|\w{{1,4}}[詞词]|接[頭尾]辞|(補助)?記号)([-,]\S+)?"
)
FREQUENCY = re.compile(r"\d{1,18}")
KANA = re.compile(r"[\u3041-\u30ff\uff66-\uff9f\s]+")
SERIAL = re.compile(r"[\d.,/:\s-]*|[A-Za-z]{1,3}[-_]?\d+")


def as_reading(cell: str) -> str:
    """Kana become full-width katakana."""
    return to_katakana(unicodedata.normalize("NFKC", cell)) if KANA.fullmatch(cell) else cell
