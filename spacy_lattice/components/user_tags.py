"""Keeps the tags that another component has set on a Doc that came from our tokenizer."""

from typing import NamedTuple

from spacy.attrs import POS, TAG
from spacy.tokens import Doc

from ..conversion import GAP_TAG
from ..lattice.format import Level
from ..lattice.packed import PackedLattice
from ..lattice.user_data import keep_spans
from ..lattice.words import best_path


class UserTag(NamedTuple):
    start: int
    end: int
    tag: str
    pos: str


def find_user_tags(doc: Doc, lattice: PackedLattice) -> list[UserTag]:
    """The tags on the Doc that did not come from its lattice."""
    if not doc.to_array([TAG, POS]).any():
        return []
    ours = {(start, end): (tag, pos) for start, end, tag, pos in best_path(None, lattice).rows}
    found = []
    for token in doc:
        span, label = (token.idx, token.idx + len(token)), (token.tag_, token.pos_)
        # A token that was merged or split after tagging has merely inherited its tags.
        expected = ours.get(span, label if lattice.level >= Level.TAGGED else None)
        if any(label) and label != expected and token.tag_ != GAP_TAG:
            found.append(UserTag(*span, *label))
    return found


def restore_user_tags(doc: Doc, user_tags: list[UserTag]) -> None:
    """A joiner is told of them too, since the lattice may now agree with them."""
    keep_spans(doc, (one[:2] for one in user_tags))
    for start, end, tag, pos in user_tags:
        for token in doc.char_span(start, end) or ():
            token.tag_, token.pos_ = tag or token.tag_, pos or token.pos_
