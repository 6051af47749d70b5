"""Moves what earlier components set on a Doc to the Doc that replaces it.

`Doc.retokenize` would keep it for us, but takes quadratic time. Annotated tokens, entities, spans
and sentences keep their boundaries, so all of it has a place to go.
"""

from collections.abc import Iterable

import numpy as np
from spacy.attrs import (
    DEP,
    ENT_ID,
    ENT_IOB,
    ENT_KB_ID,
    ENT_TYPE,
    HEAD,
    LEMMA,
    MORPH,
    NORM,
    SENT_START,
)
from spacy.tokens import Doc, Span, SpanGroup

from ..engine.constraints import Constraints, make_constraints

SYNTAX = [DEP, ENT_TYPE, ENT_ID, ENT_KB_ID]
OWN = [LEMMA, MORPH, *SYNTAX]  # a token with any of these is kept whole
ANNOTATIONS = [*OWN, ENT_IOB, SENT_START]
OUTSIDE, NO_START = 2, np.uint64(2**64 - 1)


def _has_attachments(doc: Doc) -> bool:
    """Whether something other than its lattice may refer to the Doc's tokens."""
    return bool(len(doc.user_data) > 1 or doc.spans or doc.tensor.size)


def cuts_to_keep(doc: Doc, marked: set[int]) -> Constraints | None:
    """The cuts that the Doc's annotations depend on, or None if it has none on its tokens.

    The tokens that start at the `marked` offsets are kept whole too.
    """
    values = doc.to_array(ANNOTATIONS)
    annotated = np.count_nonzero(values) > 1  # the first token always starts a sentence
    normed = doc.to_array(NORM) != np.array([token.lex.norm for token in doc], np.uint64)
    if not (annotated or marked or normed.any() or _has_attachments(doc)):
        return None
    marked = marked | {doc[i].idx for i in np.flatnonzero(normed).tolist()}
    spans = spans_to_keep(doc, OWN, marked)
    forced_spans = [(start, end, 0) for start, end in spans if start < end]
    return make_constraints(len(doc.text), forced_spans, [at for at, end in spans if at == end])


def spans_to_keep(
    doc: Doc, attributes: list[int], marked: Iterable[int] = ()
) -> list[tuple[int, int]]:
    """The tokens that have one of the attributes or an extension, or start at a `marked` offset.
    Each boundary of a sentence or a span is among them as an empty span."""
    values = doc.to_array([*attributes, SENT_START])
    held = np.count_nonzero(values[:, :-1], axis=1) + doc.tensor.size
    cuts = [doc[i].idx for i in np.flatnonzero(values[:, -1] == 1).tolist()]
    for group in doc.spans.values():
        cuts += [offset for span in group for offset in (span.start_char, span.end_char)]
    marked = set(marked)
    for key in doc.user_data:
        if isinstance(key, tuple) and len(key) >= 4 and key[0] == "._." and key[2] is not None:
            if key[3] is None:
                marked.add(key[2])
            else:
                cuts += key[2:4]
    tokens = [t for t in doc if held[t.i] or t.idx in marked] if marked or held.any() else []
    return [(t.idx, t.idx + len(t)) for t in tokens] + [(at, at) for at in cuts]


def carry_over(old: Doc, new: Doc, *, with_tokens: bool) -> Doc:
    new._context, new.cats, new.sentiment = old._context, old.cats, old.sentiment
    new.user_data, new.tensor = old.user_data.copy(), old.tensor
    new.user_hooks, new.user_token_hooks = old.user_hooks, old.user_token_hooks
    new.user_span_hooks = old.user_span_hooks
    if with_tokens:
        _copy_tokens(old, new)
        for name, group in old.spans.items():
            spans = [_move(span, new) for span in group]
            new.spans[name] = SpanGroup(new, name=group.name, attrs=group.attrs, spans=spans)
    return new


def _copy_tokens(old: Doc, new: Doc) -> None:
    parsed = old.has_annotation("DEP")
    attributes = [NORM, *OWN, ENT_IOB, HEAD if parsed else SENT_START]
    before, after = old.to_array(attributes), new.to_array(attributes)
    if old.has_annotation("ENT_IOB"):
        after[:, -2] = OUTSIDE
    if not parsed and old.has_annotation("SENT_START"):
        after[:, -1] = NO_START
    by_start = {token.idx: token for token in old}
    for token in new:
        same = by_start.get(token.idx)
        if same is not None:
            first = 0 if len(same) == len(token) else -2
            after[token.i, first:] = before[same.i, first:]
    new.from_array(attributes, after)  # type: ignore[arg-type]


def _move(span: Span, doc: Doc) -> Span:
    moved = doc.char_span(span.start_char, span.end_char, span.label, span.kb_id, span_id=span.id)
    return doc[0:0] if moved is None else moved  # only an empty span has no tokens
