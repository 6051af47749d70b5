"""`doc._.lattice` and `token._.confidence`.

A Doc keeps its lattice as bytes in `user_data`, which survives DocBin and multiprocessing.
"""

from typing import TYPE_CHECKING, NamedTuple
from weakref import WeakKeyDictionary

from spacy.tokens import Doc, Token

if TYPE_CHECKING:
    from ..lattice.view import Lattice

LATTICE_KEY = "spacy_lattice"


class _View(NamedTuple):
    data: bytes
    lattice: "Lattice | None"
    confidences: dict[tuple[int, int], float]


_views: "WeakKeyDictionary[Doc, _View]" = WeakKeyDictionary()


def _view(doc: Doc) -> _View | None:
    data = doc.user_data.get(LATTICE_KEY)
    if data is None:
        return None
    view = _views.get(doc)
    if view is None or view.data is not data:
        from ..lattice.view import Lattice

        lattice = Lattice.from_bytes(data)
        # Span.as_doc can copy the lattice of a longer text.
        view = _views[doc] = _View(data, lattice if lattice.text == doc.text else None, {})
    return view


def get_lattice(doc: Doc) -> "Lattice | None":
    view = _view(doc)
    return view.lattice if view else None


def get_confidence(token: Token) -> float | None:
    """None for a token that is no word of the best path: whitespace, or one retokenized."""
    view = _view(token.doc)
    if view is None or view.lattice is None:
        return None
    if not view.confidences:
        view.confidences.update({(e.start, e.end): e.prob for e in view.lattice.best.edges})
    return view.confidences.get((token.idx, token.idx + len(token)))


Doc.set_extension("lattice", getter=get_lattice, force=True)
# Another package may have its own `confidence`, and spaCy imports this one uninvited.
if not Token.has_extension("confidence"):
    Token.set_extension("confidence", getter=get_confidence)
