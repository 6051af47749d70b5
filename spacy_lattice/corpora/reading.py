"""The sentences of a corpus: a file or a folder, in any of the formats."""

from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path

from ..errors import InputError
from ..files.encodings import EncodingHint
from ..files.folders import data_files, shared_encoding
from ..files.lines import numbered_lines
from ..sentence import Sentence
from . import conllu, jsonl, knp, kytea, mecab, slash, words
from .detection import format_from_content, format_from_name
from .parsing import Lines

_READERS: dict[str, Callable[[Lines, str], Iterator[Sentence]]] = {
    "conllu": conllu.read,
    "slash": slash.read,
    "words": words.read,
    "knp": knp.read,
    "mecab": mecab.read,
    "jsonl": jsonl.read,
    "kytea": kytea.read,
}
FORMATS = (*_READERS, "spacy")
_LINES_TO_DETECT = 200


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
        raise InputError.at(path, None, "the corpus has no sentences")


def _open(
    path: Path, format: str | None, encoding: str | None, hint: EncodingHint | None
) -> tuple[str | None, Iterator[Sentence]]:
    if format == "spacy":
        from .docbin import read_docbin

        return format, read_docbin(path)
    lines = numbered_lines(path, encoding, hint)
    head: list[tuple[int, str]] = []  # kept and read again, because a pipe cannot be reopened
    if format is None:
        filled = []
        for number, line in lines:
            head.append((number, line))
            if line.strip():
                filled.append(line)
            if len(filled) == _LINES_TO_DETECT:
                break
        if not filled:
            return None, iter(())
        try:
            format = format_from_content(filled)
        except ValueError as error:
            advice = "if it is a list of words after all, end its name in .words"
            raise InputError.at(path, None, f"{error}; {advice}") from None
    return format, _READERS[format](chain(head, lines), str(path))


def _refuse_stray_text(first_file_in: dict[str, Path]) -> None:
    # Almost any text reads as these two, so notes or ids beside a corpus would be trained on.
    for format in ("words", "slash"):
        stray = first_file_in.get(format)
        if stray and len(first_file_in) > 1 and format_from_name(stray) is None:
            other = next(name for name in first_file_in if name != format)
            cause = f"this is not in the {other} format, as {first_file_in[other]} is"
            advice = f"move it out of the folder, or end its name in .{format} if it is a corpus"
            raise InputError.at(stray, None, f"{cause}; {advice}")
