"""spaCy's own corpus format."""

import zlib
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

from spacy.tokens import Doc, DocBin, Span
from spacy.vocab import Vocab

from ..conversion import sentence_from_doc, sentence_to_doc
from ..errors import InputError
from ..files.atomic import atomic_file
from ..sentence import Sentence
from .spacing import sentence_from_words


def read_docs(path: Path, vocab: Vocab) -> Iterator[Doc]:
    try:
        docs = list(DocBin().from_disk(path).get_docs(vocab))
    except (ValueError, LookupError, TypeError, OSError, zlib.error) as error:
        raise InputError.at(path, None, f"not a readable .spacy file: {error}") from None
    return map(with_known_spaces, docs)


def read_docbin(path: Path) -> Iterator[Sentence]:
    return map(sentence_from_doc, read_docs(path, Vocab()))


def write_docbin(sentences: Iterable[Sentence], path: Path) -> int:
    vocab, docs = Vocab(), DocBin(store_user_data=True)
    for sentence in sentences:
        docs.add(sentence_to_doc(sentence, vocab))
    with atomic_file(path) as file:
        file.write(docs.to_bytes())
    return len(docs)


def with_known_spaces(doc: Doc) -> Doc:
    """A Doc made from words alone has a space after each, which would give every boundary away."""
    if not doc.has_unknown_spaces or not len(doc) or any(token.text.isspace() for token in doc):
        return doc
    forms = [token.text for token in doc]
    words = sentence_from_words(forms).words
    spaces = [one.end < other.start for one, other in pairwise(words)]
    attributes = ["TAG", "POS", "LEMMA", "MORPH", "ENT_IOB", "ENT_TYPE", "ENT_KB_ID", "ENT_ID"]
    attributes += ["HEAD", "DEP"] if doc.has_annotation("DEP") else ["SENT_START"]
    spaced = Doc(doc.vocab, forms, [*spaces, False])
    spaced.from_array(attributes, doc.to_array(attributes))  # type: ignore[arg-type]
    spaced.cats = doc.cats
    for name, spans in doc.spans.items():
        spaced.spans[name] = [Span(spaced, s.start, s.end, s.label, s.kb_id) for s in spans]
    return spaced
