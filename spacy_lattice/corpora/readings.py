"""The two formats of Japanese analysers that need a dictionary: readings, and UniDic's columns."""

from collections.abc import Sequence
from functools import lru_cache

from ..annotate.forms.chooser import Form
from .escapes import escape_column
from .mecab import quote_field
from .record import Record

_N_COLUMNS = 26  # as in UniDic 2.1.2, whose 18th is the reading


def write_reading(record: Record, forms: Sequence[Form]) -> str:
    """The text, with each word that has a reading replaced by it."""
    text, end = record.text, 0
    pieces: list[str] = []
    for (start, stop), form in zip(record.offsets, forms, strict=True):
        pieces += text[end:start], form.reading or text[start:stop]
        end = stop
    return " ".join("".join([*pieces, text[end:]]).splitlines()) + "\n"


def write_unidic(record: Record, forms: Sequence[Form]) -> str:
    return "".join(map(_unidic_row, record.words, record.tags, forms)) + "EOS\n"


@lru_cache(1 << 16)
def _unidic_row(word: str, tag: str, form: Form) -> str:
    kind, _, conjugation = form.inflection.partition(";")
    pos = [*tag.removesuffix(f"-{kind}").split("-", 3), "", "", ""][:4]
    columns = [
        *pos,
        kind,
        conjugation,
        "",
        form.norm,
        word,
        "",
        form.lemma,
        *[""] * 6,
        form.reading,
    ]
    columns += [""] * (_N_COLUMNS - len(columns))
    return f"{escape_column(word)}\t{','.join(quote_field(one) or '*' for one in columns)}\n"
