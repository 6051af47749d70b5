"""The rules that apply to a text around the engine: gaps to close, and the user's patterns."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

from ..annotate.annotators import Annotator
from ..characters.alphabet import Alphabet
from ..characters.gaps import Gaps, find_gaps
from ..engine.constraints import CUT, JOIN, Constraints, make_constraints
from ..engine.resources import SharedResources
from ..lexicons.user_patterns import UserPattern, find_matches

SPAN_COLUMNS = ("ruby", "terms")  # each item begins with offsets in the text


class TextRules(NamedTuple):
    """The engine and the annotators see a text with its gaps closed, and know nothing of them."""

    gaps: re.Pattern[str] | None = None
    patterns: tuple[UserPattern, ...] = ()

    def prepare(
        self, text: str, constraints: Constraints | None, resources: SharedResources
    ) -> tuple[Gaps, Constraints | None]:
        """The constraints are for the closed text. The caller's outrank the patterns."""
        gaps = find_gaps(self.gaps, text)
        if constraints and gaps.removed:
            constraints = _close_constraints(gaps, constraints)
        matches = list(find_matches(self.patterns, resources.alphabet, gaps.closed))
        if not matches:
            return gaps, constraints
        cuts, spans, complete = constraints or make_constraints(len(gaps.closed))
        marks, given, spans = bytearray(cuts), {span[0] for span in spans}, spans.copy()
        for start, end, tag in matches:
            if not (
                any(cuts[start + 1 : end]) or JOIN in (cuts[start], cuts[end]) or start in given
            ):
                marks[start : end + 1] = [CUT, *[JOIN] * (end - start - 1), CUT]
                spans.append((start, end, resources.tags.filter_for(tag)))
        return gaps, Constraints(bytes(marks), sorted(spans), complete)

    def around(self, annotators: Iterable[Annotator], alphabet: Alphabet) -> Iterator[Annotator]:
        """They get the columns of the closed text, and those after them that of the original."""
        annotators = list(annotators)
        if self.gaps:
            yield Annotator("gaps", ("text",), partial(find_gaps, self.gaps))
            yield Annotator("text", ("gaps",), lambda gaps: gaps.closed)
            yield Annotator("kept", ("gaps", "kept"), lambda g, kept: [g.close(*s) for s in kept])
            yield from (Annotator(name, ("gaps", name), close) for name in ("path", "lattice"))
        if self.patterns:
            yield Annotator("kept", ("text", "kept"), partial(self._keep_matches, alphabet))
        yield from annotators
        if self.gaps:
            yield Annotator("text", ("gaps",), lambda gaps: gaps.text)
            yield from (Annotator(name, ("gaps", name), reopen) for name in ("path", "lattice"))
            for name in (one.column for one in annotators if one.column in SPAN_COLUMNS):
                yield Annotator(name, ("gaps", name), _reopen_spans)

    def _keep_matches(self, alphabet: Alphabet, text: str, kept: Any) -> list[Any]:
        return [*kept, *(match[:2] for match in find_matches(self.patterns, alphabet, text))]


def close(gaps: Gaps, words: Any) -> Any:
    """Of a path or a lattice, as is `reopen`."""
    return words if gaps.closed == gaps.text else words.moved(gaps.closed, gaps.close)


def reopen(gaps: Gaps, words: Any) -> Any:
    return words if gaps.closed == gaps.text else words.moved(gaps.text, gaps.reopen)


def _reopen_spans(gaps: Gaps, spans: list[Any]) -> list[Any]:
    return [(*gaps.reopen(start, end), p, gaps.closed[start:end]) for start, end, p in spans]


def _close_constraints(gaps: Gaps, constraints: Constraints) -> Constraints:
    marks, spans = bytearray(len(gaps.closed) + 1), []
    for offset, mark in enumerate(constraints.cuts):
        at, _ = gaps.close(offset, offset)
        marks[at] = CUT if marks[at] == CUT else mark
    for start, end, tag_filter in constraints.forced_spans:
        start, end = gaps.close(start, end)
        spans += [(start, end, tag_filter)] * (start < end)
    return Constraints(bytes(marks), spans, constraints.complete)
