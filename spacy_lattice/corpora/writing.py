"""The output formats. Each writer returns one whole record, with its final newline."""

from collections.abc import Callable

from ..sentence import Sentence
from . import conllu_writing, jsonl, mecab, slash, words
from .record import PlainRecord, Record

WRITERS: dict[str, Callable[[Record], str]] = {
    "slash": slash.write,
    "words": words.write,
    "conllu": conllu_writing.write,
    "jsonl": jsonl.write,
    "mecab": mecab.write,
}


def write_sentence(sentence: Sentence, format: str, number: int) -> str:
    """As CoNLL-U or JSON: the two formats that keep its text."""
    words = sentence.words
    tags, pos = [word.tag for word in words], [word.pos for word in words]
    record = PlainRecord(sentence.text, sentence.forms, tags, pos, [w[:2] for w in words], [])
    if format == "conllu":
        return conllu_writing.write(record, str(number))
    fields = {"text": sentence.text, **jsonl.analysis_to_dict(record)}
    del fields["confidence"]
    return jsonl.dump_line(fields)
