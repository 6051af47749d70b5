"""Between words and text: the text of a list of words, and where words lie in a text."""

import re
import unicodedata
from collections.abc import Sequence

from ..sentence import Sentence, Word

_LATIN = r"[A-Za-zÀ-ÖØ-öø-ɏḀ-ỿ\u0300-\u036f]"  # with accents, composed or not
_FUSING_PAIR = re.compile(rf"{_LATIN}{{2}}|[0-9]{{2}}")


def sentence_from_words(
    forms: Sequence[str],
    tags: Sequence[str] | None = None,
    pos: Sequence[str] | None = None,
    origin: str = "",
) -> Sentence:
    """Join words, with a space only where Latin letters or digits would run together.

    A form that is only whitespace is text, and no word.
    """
    text, starts = join_forms(forms)
    return sentence_from_starts(text, starts, forms, tags, pos, origin)


def sentence_from_starts(
    text: str,
    starts: Sequence[int],
    forms: Sequence[str],
    tags: Sequence[str] | None = None,
    pos: Sequence[str] | None = None,
    origin: str = "",
) -> Sentence:
    blanks = [""] * len(forms)
    rows = zip(starts, forms, tags or blanks, pos or blanks, strict=True)
    words = [Word(at, at + len(form), tag, upos) for at, form, tag, upos in rows if form.strip()]
    return Sentence(text, tuple(words), origin=origin)


def join_forms(forms: Sequence[str]) -> tuple[str, list[int]]:
    """The text, and where each form starts in it."""
    pieces, starts = [], []
    length, last = 0, ""
    for form in forms:
        if _FUSING_PAIR.match(last + form[:1]):
            pieces.append(" ")
            length += 1
        pieces.append(form)
        starts.append(length)
        length += len(form)
        last = form[-1:] or last
    return "".join(pieces), starts


def find_forms(text: str, forms: Sequence[str]) -> list[int] | None:
    """Where each form starts, if they spell the start of `text` with only gaps between them."""
    starts = []
    position = 0
    for form in forms:
        start = text.find(form, position)
        if start < 0 or (start > position and not is_gap(text[position:start])):
            return None
        starts.append(start)
        position = start + len(form)
    return starts


def is_gap(text: str) -> bool:
    """Whether `text` is only whitespace and invisible characters, which need be in no word."""
    return all(char.isspace() or unicodedata.category(char) in ("Cf", "Cc") for char in text)
