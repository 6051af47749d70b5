"""Words with their lemmas and readings, for the lemmatizer to learn from."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from ..annotate.forms.trainer import GoldWord
from ..conversion import word_tokens
from ..errors import InputError
from ..files.lines import numbered_lines
from .jsonl import strings_of

if TYPE_CHECKING:
    from spacy.tokens import Doc

_KEYS = ("words", "tags", "lemmas", "readings", "inflections")


def read_forms(path: str | Path) -> Iterator[list[GoldWord]]:
    """From JSON lines like those that `tag` writes. Every key but "words" may be missing."""
    for number, line in numbered_lines(Path(path), None):
        if line.strip():
            try:
                fields = json.loads(line)
                if not isinstance(fields, dict) or not isinstance(fields.get("words"), list):
                    raise ValueError('expected an object with a list of "words"')
                columns = [strings_of(fields, key) for key in _KEYS]
            except (ValueError, RecursionError) as error:
                raise InputError.at(path, number, str(error)) from None
            yield [word for word in map(GoldWord, *columns) if word.word.strip()]


def forms_in_doc(doc: "Doc") -> list[GoldWord]:
    words = []
    for token in word_tokens(doc):
        morph = token.morph.to_dict()
        features = morph.get("Reading", ""), morph.get("Inflection", "")
        words.append(GoldWord(token.text, token.tag_, token.lemma_, *features))
    return words
