"""The reader `spacy_lattice.Corpus.v1`: any corpus format as spaCy's training examples."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example

from ..conversion import sentence_from_doc, sentence_to_doc
from ..errors import InputError
from ..files.folders import data_files
from ..training.substitution import Substitution
from .docbin import read_docs, with_known_spaces
from .reading import read_corpus


def create_reader(
    path: str | Path | list[str] | None,
    format: str | None = None,
    encoding: str | None = None,
    limit: int = 0,
    substitute: dict[str, Any] | None = None,
) -> Callable[[Language], Iterator[Example]]:
    """Return a function that gives a corpus as spaCy's examples.

    `path` is a file, a folder, or a list of them. `format` and `encoding` are detected unless they
    are given. `limit` takes only the first examples; 0 takes all. `substitute` has kinds of word
    by name, and adds copies of sentences with other words of those kinds.
    """
    substitution = cache(lambda: Substitution(substitute or {}))

    def references(nlp: Language) -> Iterator[Doc]:
        if not path:
            raise InputError("a corpus has no path: pass --paths.train and --paths.dev")
        for source in map(Path, path if isinstance(path, list) else [path]):
            files = data_files(source) if source.is_dir() else [source]
            if files and all(file.suffix == ".spacy" for file in files):
                # Read whole, so that entities and spans reach the components trained on top.
                docs = [doc for file in files for doc in read_docs(file, nlp.vocab) if len(doc)]
                if not docs:
                    raise InputError.at(source, None, "the corpus has no sentences")
                yield from docs
            else:
                for sentence in read_corpus(source, format=format, encoding=encoding):
                    yield sentence_to_doc(sentence, nlp.vocab)

    def read(nlp: Language) -> Iterator[Example]:
        copies_of = substitution().start()
        for reference in islice(references(nlp), limit or None):
            # A copy follows its original, so that the two are in one fold.
            copies = (
                copies_of(sentence_from_doc(with_known_spaces(reference))) if substitute else []
            )
            for doc in (reference, *(sentence_to_doc(copy, nlp.vocab) for copy in copies)):
                yield Example(nlp.make_doc(doc.text), doc)

    return read
