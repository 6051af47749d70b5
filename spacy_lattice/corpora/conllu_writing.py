"""Writes CoNLL-U that passes the validator of Universal Dependencies, and keeps the exact text."""

import re
import unicodedata

from .conllu_spacing import escape_attribute, spacing_attributes
from .escapes import escape_character, escape_column
from .record import Record

_SPACES = re.compile("[ \xa0\u3000]*")
_REPEATED_SPACE = re.compile(r"\s{2,}")


def write(record: Record, sent_id: str = "1") -> str:
    """A sentence must have words, so a blank text gives nothing."""
    text, rows = write_rows(record)
    return f"# sent_id = {sent_id}\n# text = {text}\n{rows}\n" if rows else ""


def write_rows(record: Record, first: int = 1, ends_sentence: bool = True) -> tuple[str, str]:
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
        xpos = escape_character(tag) if tag == "_" else escape_column(tag) or "_"
        rows.append(f"{first + i}\t{form}\t_\t{pos or '_'}\t{xpos}\t_\t_\t_\t_\t{misc}\n")
        shown += (
            form,
            "" if is_last and ends_sentence else after if _SPACES.fullmatch(after) else " ",
        )
    return "".join(shown), "".join(rows)


def _valid_form(word: str) -> str:
    """The validator wants composed characters, and no two spaces in a row."""
    word = unicodedata.normalize("NFC", word)
    return word if word.isalnum() else _REPEATED_SPACE.sub(" ", word)
