"""Finds the gold words in the text that is drawn."""

from typing import TYPE_CHECKING

from ...conversion import sentence_from_doc
from ...corpora.escapes import unescape
from ...corpora.spacing import is_gap
from ...errors import InputError
from ...files.lines import quote
from ...sentence import Word

if TYPE_CHECKING:
    from spacy.tokens import Doc


def gold_words(gold: "str | Doc", text: str) -> tuple[Word, ...]:
    if isinstance(gold, str):
        return _parse(gold, text)
    if not hasattr(gold, "user_data"):
        raise TypeError(f'gold must be a Doc or a string like "他/PRP 在/IN", not {type(gold)}')
    return sentence_from_doc(gold).words_in(text)


def _parse(gold: str, text: str) -> tuple[Word, ...]:
    words, position = [], 0
    for token in gold.split():
        while (word := _word_at(text, position, token)) is None:
            if position == len(text) or not is_gap(text[position]):
                found = quote(text[position:]) if position < len(text) else "ended"
                raise InputError(f"the gold has {quote(token)} where the text has {found}")
            position += 1
        words.append(word)
        position = word.end
    if not is_gap(text[position:]):
        raise InputError(f"the gold words end before the text's {quote(text[position:])}")
    return tuple(words)


def _word_at(text: str, start: int, token: str) -> Word | None:
    """The text decides whether a slash is part of the word, as in 1/2, or sets off a tag."""
    form, _, tag = (token[:-2], "", "/") if token.endswith("//") else token.rpartition("/")
    for spelling, name in ((unescape(token), ""), (unescape(form), unescape(tag))):
        if spelling and text.startswith(spelling, start):
            return Word(start, start + len(spelling), name)
    return None
