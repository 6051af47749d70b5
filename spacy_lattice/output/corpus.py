"""Writes annotated sentences as a corpus."""

from ..analysis.result import from_words
from ..lattice.words import TaggedWords
from ..sentence import Sentence
from .conllu import ConlluWriter
from .json_lists import ListWriter, quote
from .writer import Options

_CONLLU, _LISTS = ConlluWriter(Options()), ListWriter()
_JOINTS = [b', "words": [', b'], "tags": [', b'], "pos": [', b'], "offsets": [', b"]}\n"]


def write_sentence(sentence: Sentence, format: str, number: int) -> str:
    """As CoNLL-U or JSON: the two formats that keep its text."""
    if format == "conllu":
        return _CONLLU.write(from_words(sentence.text, sentence.words), number).decode()
    opening, path = b'{"text": ' + quote(sentence.text), TaggedWords(sentence.text, sentence.words)
    return _LISTS.write(_JOINTS, [(opening, path, None, None)]).decode()
