"""Writes CoNLL-U that passes the validator of Universal Dependencies, and keeps the exact text."""

import re
import unicodedata
from collections.abc import Iterator

from ..analysis.result import Analysis
from ..annotate.annotators import column
from ..annotate.forms.form import Form
from ..corpora.conllu_spacing import escape_attribute, spacing_attributes
from ..corpora.escapes import escape_character, escape_column
from ..corpora.texts import JsonRow
from .conllu_rows import RowWriter
from .writer import Options, Pieces, Writer, contents

_SPACES = re.compile("[ \xa0\u3000]*")
_REPEATED_SPACE = re.compile(r"\s{2,}")


class ConlluWriter(Writer):
    def __init__(self, options: Options) -> None:
        super().__init__(options)
        self._rows = RowWriter(_tag_columns, _form_columns, _spaced_word)

    def write(self, analysis: Analysis, number: int | str, row: JsonRow | None = None) -> bytes:
        """A sentence must have words, so a blank text gives nothing."""
        text, rows = self._write_rows(analysis, 1, True)
        return b"%b%b\n" % (_comments(number, text), rows) if rows else b""

    def write_pieces(
        self, pieces: Pieces, text: str, number: int | str, row: JsonRow | None
    ) -> Iterator[bytes]:
        """The rows wait in a file, since the text comes before them."""
        from tempfile import TemporaryFile

        n_words, texts = 0, []
        with TemporaryFile() as file:
            for start, piece in pieces:
                ends = start + len(piece.text) == len(text)
                shown, rows = self._write_rows(piece, n_words + 1, ends)
                file.write(rows)
                texts.append(shown)
                n_words += len(column(piece, "path"))
            if n_words:
                yield _comments(number, b"".join(texts).decode().rstrip().encode())
                yield from contents(file)
                yield b"\n"

    def _write_rows(self, analysis: Analysis, first: int, ends: bool) -> tuple[bytes, bytes]:
        forms = column(analysis, "forms") if self.options.has_forms else None
        return self._rows.write(analysis.text, column(analysis, "path"), forms, first, ends)


def _comments(number: int | str, text: bytes) -> bytes:
    return b"# sent_id = %b\n# text = %b\n" % (str(number).encode(), text)


def _spaced_word(before: str, word: str, after: str, is_last: bool) -> tuple[bytes, bytes, bytes]:
    """FORM, what follows it in the comment, and the end of MISC."""
    misc = spacing_attributes(before, after, is_last)
    if (valid := _valid_form(word)) != word:
        misc = f"OriginalForm={escape_attribute(word)}|{misc}".removesuffix("|_")
    gap = "" if is_last else after if _SPACES.fullmatch(after) else " "
    return escape_column(valid).encode(), gap.encode(), misc.encode()


def _tag_columns(tag: str, pos: str) -> bytes:
    """All that stands between LEMMA and MISC."""
    xpos = escape_character(tag) if tag == "_" else escape_column(tag) or "_"
    return f"\t{pos or '_'}\t{xpos}\t_\t_\t_\t_\t".encode()


def _form_columns(form: Form) -> tuple[bytes, bytes]:
    """LEMMA, and the start of MISC. A norm is left out if it is the lemma or only punctuation."""
    has_norm = form.norm.lower() != form.lemma.lower() and any(map(str.isalnum, form.norm))
    norm = f"Norm={_escape_value(form.norm)}|" if has_norm else ""
    reading = f"Reading={_escape_value(form.reading)}|" if form.reading else ""
    return f"\t{escape_column(_valid_form(form.lemma))}".encode(), (norm + reading).encode()


def _escape_value(value: str) -> str:
    value = unicodedata.normalize("NFC", value)
    if value.isalnum():
        return value
    return "".join(c if c.isprintable() and c not in " |\\" else escape_attribute(c) for c in value)


def _valid_form(word: str) -> str:
    """The validator wants composed characters, and no two spaces in a row."""
    word = unicodedata.normalize("NFC", word)
    return word if word.isalnum() else _REPEATED_SPACE.sub(" ", word)
