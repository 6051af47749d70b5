"""Writes CoNLL-U that passes the validator of Universal Dependencies, and keeps the exact text."""

import re
import unicodedata
from collections.abc import Sequence
from typing import TYPE_CHECKING

from .conllu_spacing import escape_attribute, spacing_attributes
from .escapes import escape_character, escape_column
from .record import Record

if TYPE_CHECKING:
    from ..annotate.forms.chooser import Form

_SPACES = re.compile("[ \xa0\u3000]*")
_REPEATED_SPACE = re.compile(r"\s{2,}")


def write(record: Record, sent_id: str = "1", forms: "Sequence[Form] | None" = None) -> str:
    """A sentence must have words, so a blank text gives nothing."""
    text, rows = write_rows(record, forms=forms)
    return f"# sent_id = {sent_id}\n# text = {text}\n{rows}\n" if rows else ""


def write_rows(
    record: Record,
    first: int = 1,
    ends_sentence: bool = True,
    forms: "Sequence[Form] | None" = None,
) -> tuple[str, str]:
    """The text as the comment gives it, and the words' rows, numbered from `first`."""
    text, offsets, rows = record.text, record.offsets, []
    shown: list[str] = []
    for i, ((start, end), tag, pos) in enumerate(
        zip(offsets, record.tags, record.pos, strict=True)
    ):
        is_last = i + 1 == len(offsets)
        word, after = text[start:end], text[end:] if is_last else text[end : offsets[i + 1][0]]
        misc = spacing_attributes("" if i else text[:start], after, is_last and ends_sentence)
        if (valid := _valid_form(word)) != word:
            misc = f"OriginalForm={escape_attribute(word)}|{misc}".removesuffix("|_")
        form = escape_column(valid)
        lemma, attributes = form_columns(forms[i]) if forms else ("_", "")
        misc = (attributes + misc).removesuffix("|_")
        rows.append(f"{first + i}\t{form}\t{lemma}{tag_columns(tag, pos)}{misc}\n")
        shown += (
            form,
            "" if is_last and ends_sentence else after if _SPACES.fullmatch(after) else " ",
        )
    return "".join(shown), "".join(rows)


def tag_columns(tag: str, pos: str) -> str:
    """All that stands between LEMMA and MISC."""
    xpos = escape_character(tag) if tag == "_" else escape_column(tag) or "_"
    return f"\t{pos or '_'}\t{xpos}\t_\t_\t_\t_\t"


def form_columns(form: "Form") -> tuple[str, str]:
    """LEMMA, and the start of MISC. A norm is left out if it is the lemma or only punctuation."""
    has_norm = form.norm.lower() != form.lemma.lower() and any(map(str.isalnum, form.norm))
    norm = f"Norm={_escape_value(form.norm)}|" if has_norm else ""
    reading = f"Reading={_escape_value(form.reading)}|" if form.reading else ""
    return escape_column(_valid_form(form.lemma)), norm + reading


def _escape_value(value: str) -> str:
    value = unicodedata.normalize("NFC", value)
    if value.isalnum():
        return value
    return "".join(c if c.isprintable() and c not in " |\\" else escape_attribute(c) for c in value)


def _valid_form(word: str) -> str:
    """The validator wants composed characters, and no two spaces in a row."""
    word = unicodedata.normalize("NFC", word)
    return word if word.isalnum() else _REPEATED_SPACE.sub(" ", word)
