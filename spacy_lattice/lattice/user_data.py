"""What a Doc keeps in `user_data`, which survives DocBin and multiprocessing."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from ..errors import InputError

if TYPE_CHECKING:
    from .packed import PackedLattice

# Shaped like the key of a span's extension, the only kind that `Doc.from_docs` merges quietly.
LATTICE_KEY = ("._.", "spacy_lattice", 0, 0)
JOINED_KEY = ("._.", "spacy_lattice.joined", 0, 0)  # the tokens are long units
KEPT_KEY = ("._.", "spacy_lattice.kept", 0, 0)  # the spans that a joiner must leave alone
FIRST_RELEASE_KEY = "spacy_lattice"


def lattice_bytes(doc: Any) -> bytes | None:
    """They may be those of another text, in a Doc from `Span.as_doc` or `Doc.from_docs`."""
    if FIRST_RELEASE_KEY in doc.user_data:
        doc.user_data[LATTICE_KEY] = doc.user_data.pop(FIRST_RELEASE_KEY)
    return doc.user_data.get(LATTICE_KEY)


def lattice_of(doc: Any) -> "PackedLattice":
    from .packed import PackedLattice  # spaCy imports this module into every program

    if (data := lattice_bytes(doc)) is None or (lattice := PackedLattice(data)).text != doc.text:
        raise InputError("the Doc has no lattice: make it with a lattice pipeline")
    return lattice


def store_lattice(doc: Any, data: bytes) -> None:
    doc.user_data[LATTICE_KEY] = data


def is_joined(doc: Any) -> bool:
    """Also of a Doc from `Span.as_doc` or `Doc.from_docs`, which shift the key's offsets."""
    return any(isinstance(key, tuple) and key[:2] == JOINED_KEY[:2] for key in doc.user_data)


def kept_in(doc: Any) -> list[Sequence[int]]:
    return list(doc.user_data.get(KEPT_KEY, ()))


def keep_spans(doc: Any, spans: Iterable[Sequence[int]]) -> None:
    if kept := sorted({(start, end) for start, end in (*kept_in(doc), *spans) if end}):
        doc.user_data[KEPT_KEY] = kept
