"""The sentences of a corpus: a file or a folder, in any of the formats."""

from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path

from ..errors import InputError
from ..files.encodings import EncodingHint
from ..files.folders import data_files, shared_encoding
from ..files.lines import numbered_lines
from ..sentence import Sentence
from . import conllu, jsonl, knp, kytea, mecab, pipes, slash, underscore, words
from .detection import (
    WORDS_ADVICE,
    format_from_content,
    format_from_name,
    has_pipes,
    is_markup,
    only_words,
)
from .parsing import Lines

_READERS: dict[str, Callable[[Lines, str], Iterator[Sentence]]] = {
    "conllu": conllu.read,
    "slash": slash.read,
    "words": words.read,
    "knp": knp.read,
    "mecab": mecab.read,
    "jsonl": jsonl.read,
    "kytea": kytea.read,
    "kytea-full": kytea.read_full,
    "underscore": underscore.read,
    "pipes": pipes.read,
}
FORMATS = (*_READERS, "spacy")
_LINES_TO_DETECT = 200
_MARKUP = "this is XML or other markup: convert it to a corpus format, such as word/TAG or CoNLL-U"


def read_corpus(
    path: str | Path, *, format: str | None = None, encoding: str | None = None
) -> Iterator[Sentence]:
    """Every sentence, in order. Blank lines and blank records are not sentences."""
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown corpus format {format!r}; the formats are {', '.join(FORMATS)}")
    path = Path(path)
    files = data_files(path) if path.is_dir() else [path]
    hint = shared_encoding(files) if len(files) > 1 else None
    first_file_in: dict[str, Path] = {}
    is_empty = True
    for file in files:
        file_format, sentences = _open(file, format or format_from_name(file), encoding, hint)
        if file_format:
            first_file_in.setdefault(file_format, file)
            _refuse_stray_text(first_file_in)
        for sentence in sentences:
            if sentence.words or (sentence.partial and sentence.text.strip()):
                is_empty = False
                yield sentence
    if is_empty:
        advice = "" if path.is_file() or path.is_dir() else " (a pipe can be read only once)"
        raise InputError.at(path, None, f"the corpus has no sentences{advice}")


def _open(
    path: Path, format: str | None, encoding: str | None, hint: EncodingHint | None
) -> tuple[str | None, Iterator[Sentence]]:
    if format == "spacy":
        from .docbin import read_docbin

        return format, read_docbin(path)
    lines = numbered_lines(path, encoding, hint)
    head: list[tuple[int, str]] = []  # kept and read again, because a pipe cannot be reopened
    filled = []
    for number, line in lines if format in (None, "words") else ():
        head.append((number, line))
        if line.strip():
            filled.append(line)
        if len(filled) == _LINES_TO_DETECT:
            break
    first = next((number for number, line in head if line.strip()), None)
    everything: Lines = chain(head, lines)
    if format == "words" and filled and has_pipes(filled) and format_from_name(path) == "words":
        format = "pipes"
    elif format is None and not filled:
        return None, iter(())
    elif format is None:
        try:
            format = format_from_content(filled)
        except ValueError as error:
            cause = _MARKUP if is_markup(filled) else f"{error}; {WORDS_ADVICE}"
            raise InputError.at(path, first, cause) from None
        if format == "words":
            everything = only_words(everything, str(path))
    # These would take tags for words, and the slash of a closing tag for their own.
    if format in ("words", "slash", "kytea-full") and filled and is_markup(filled):
        raise InputError.at(path, first, _MARKUP)
    return format, _READERS[format](everything, str(path))


def _refuse_stray_text(first_file_in: dict[str, Path]) -> None:
    # Almost any text reads as these two, so notes or ids beside a corpus would be trained on.
    for format in ("words", "slash"):
        stray = first_file_in.get(format)
        if stray and len(first_file_in) > 1 and format_from_name(stray) is None:
            other = next(name for name in first_file_in if name != format)
            cause = f"this is not in the {other} format, as {first_file_in[other]} is"
            advice = f"move it out of the folder, or end its name in .{format} if it is a corpus"
            raise InputError.at(stray, None, f"{cause}; {advice}")
