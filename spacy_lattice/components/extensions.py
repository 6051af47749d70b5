"""`doc._.lattice`, `token._.confidence` and `token._.short_units`."""

from bisect import bisect_left
from operator import attrgetter
from typing import TYPE_CHECKING, Any, NamedTuple
from weakref import WeakKeyDictionary

from spacy.tokens import Doc, Token
from spacy.tokens.underscore import Underscore

from ..lattice.user_data import JOINED_KEY, lattice_bytes

if TYPE_CHECKING:
    from ..lattice.view import Edge, Lattice


class _View(NamedTuple):
    data: bytes
    lattice: "Lattice | None"
    confidences: dict[tuple[int, int], float]


_views: "WeakKeyDictionary[Doc, _View]" = WeakKeyDictionary()


def _view(doc: Doc) -> _View | None:
    data = lattice_bytes(doc)
    if data is None:
        return None
    view = _views.get(doc)
    if view is None or view.data is not data:
        from ..lattice.view import Lattice

        lattice = Lattice.from_bytes(data)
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
    if JOINED_KEY in token.doc.user_data:
        return min((edge.prob for edge in get_short_units(token)), default=None)
    if not view.confidences:
        view.confidences.update({(e.start, e.end): e.prob for e in view.lattice.best.edges})
    return view.confidences.get((token.idx, token.idx + len(token)))


def get_short_units(token: Token) -> "list[Edge]":
    """The words of the lattice's best path that lie inside the token."""
    lattice = get_lattice(token.doc)
    edges, start = lattice.best.edges if lattice else (), attrgetter("start")
    first, end = (bisect_left(edges, at, key=start) for at in (token.idx, token.idx + len(token)))
    return list(edges[first:end])


def register_short_units() -> None:
    if not Token.has_extension("short_units"):
        Token.set_extension("short_units", getter=get_short_units)


def register_extensions() -> None:
    """A name that the program has taken for itself is left to it."""
    if not Doc.has_extension("lattice"):
        Doc.set_extension("lattice", getter=get_lattice)
    if not Token.has_extension("confidence"):
        Token.set_extension("confidence", getter=get_confidence)


def _get_extension(underscore: Any, name: str, get: Any = Underscore.__getattr__) -> Any:
    if name in ("lattice", "confidence") and name not in underscore._extensions:
        if lattice_bytes(underscore._doc) is not None:
            register_extensions()
        elif name == "lattice" and isinstance(underscore._obj, Doc):
            return None
    elif name == "short_units" and JOINED_KEY in underscore._doc.user_data:
        register_short_units()
    return get(underscore, name)


# spaCy imports this module into every program, where a registered name could clash with the
# program's own. But a stored lattice must open with no pipeline loaded, so its first use registers.
Underscore.__getattr__ = _get_extension  # type: ignore[method-assign]
