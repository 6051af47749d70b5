"""What is known of a line without a model: its graphemes, cuts, lexicon words and user words."""
cimport cython
from libcpp.algorithm cimport stable_sort

from ..characters.line cimport (
    CUT, FREE, HAN, LETTER, NUMERAL, SYMBOL, ForcedSpan, Grapheme, Line
)
from ..characters.names cimport is_cased
from ..lattice.graph cimport Edge, is_line_break
from ..lexicons.glosses cimport fold_glosses
from ..lexicons.stretching cimport fold_stretched

import re

cdef object _FOLDABLE = re.compile(
    r"([ก-๎ぁぃぅぇぉっァィゥェォッー])\1|\u0e4d|[\u0e48-\u0e4b][\u0e31\u0e34-\u0e39]|\u0e33[\u0e48-\u0e4b]"
).search


@cython.final
cdef class Scanner:
    def __init__(
        self,
        Alphabet alphabet not None,
        Lexicon lexicon not None,
        TagSet tags not None,
        Rules rules not None,
        UserWordMatcher user_words=None,
    ):
        self.alphabet, self.lexicon, self.tags, self.rules = alphabet, lexicon, tags, rules
        self.user_words = user_words or UserWordMatcher(alphabet, lexicon)

    cdef int read(self, Work* work, int start, int end, bint rules) except -1 nogil:
        """Add a line of the text to `work.line`, and count its graphemes."""
        cdef Line added
        added.size = self.alphabet.read(&work.line, work.text, work.given, start, end)
        if added.size and work.line.may_stretch:
            added.size = fold_stretched(&work.line, self.lexicon, work.given)
        if added.size:
            added.size = fold_glosses(&work.line, self.lexicon, work.given)
        if added.size and rules:
            added.graphemes = work.line.graphemes + work.line.parts.back().start
            self.rules.apply(&added, work.text)
        return added.size

    def usual_spelling(self, str word not None):
        """Without the stretched letters and the Thai look-alikes that reading passes over."""
        cdef Line line
        cdef int i
        if not _FOLDABLE(word) or not self.alphabet.read_word(&line, word):
            return word
        fold_stretched(&line, self.lexicon, NULL)
        return "".join([
            " " * line.graphemes[i].space
            + usual_grapheme(word[line.graphemes[i].start:line.graphemes[i].end])
            for i in range(line.size)
        ])

    cdef int apply_given(self, Work* work, int end) except -1 nogil:
        """Lay the caller's constraints over the rules of a line that ends at this offset."""
        cdef Line* line = &work.line
        cdef Grapheme* grapheme
        cdef ForcedSpan span
        cdef int i, offset, first = 0, after
        line.graphemes[0].given = line.graphemes[line.size].given = CUT
        for i in range(1, line.size):
            grapheme = line.graphemes + i
            grapheme.rule, grapheme.given = grapheme.cut, work.given[grapheme.start]
            for offset in range((grapheme - 1).end, grapheme.start):
                if work.given[offset] == CUT:
                    grapheme.given = CUT
            if grapheme.given:
                grapheme.cut = grapheme.given
        while not work.given_spans.empty() and work.given_spans.back().start < end:
            span = work.given_spans.back()
            work.given_spans.pop_back()
            while first < line.size and line.graphemes[first].start < span.start:
                first += 1
            after = first
            while after < line.size and line.graphemes[after].end <= span.end:
                after += 1
            if after > first:
                line.forced_spans.push_back(ForcedSpan(first, after, span.tag_filter))
        return 0

    cdef void part_scripts(self, Line* line) noexcept nogil:
        """Cut between a Latin letter and a Han character, unless a lexicon word such as T恤 lies
        over both. The lexicon must have marked the line."""
        cdef Grapheme* grapheme
        cdef int i
        for i in range(1, line.size if line.has_latin and self.rules.latin else 0):
            grapheme = line.graphemes + i
            if is_cased(grapheme) == is_cased(grapheme - 1) or grapheme.cut != FREE:
                continue
            if is_han(grapheme) or is_han(grapheme - 1):
                # The low bits are of words of one character, and of none.
                if not (grapheme.inside | grapheme.ends >> 2):
                    grapheme.cut = grapheme.rule = CUT

    cdef int annotate(self, Work* work) except -1 nogil:
        """Give the generator's edges their offsets, their listings and the tags they may take."""
        cdef Line* line = &work.line
        cdef Edge* edge
        cdef const Grapheme* first
        cdef size_t i, span = 0, k
        stable_sort(line.forced_spans.begin(), line.forced_spans.end(), starts_before)
        for i in range(work.graph.edges.size()):
            edge = &work.graph.edges[i]
            if is_line_break(edge):
                continue
            first = line.graphemes + edge.source
            edge.start, edge.end = first.start, line.graphemes[edge.target - 1].end
            edge.listing = self.lexicon.listing_of(line.graphemes, edge.source, edge.target)
            while span < line.forced_spans.size() and line.forced_spans[span].start < edge.source:
                span += 1
            k = span
            while (k < line.forced_spans.size() and line.forced_spans[k].start == edge.source
                   and not edge.tag_filter):
                edge.tag_filter = line.forced_spans[k].tag_filter
                k += 1
            if first.novel > LETTER and edge.target == edge.source + 1 and not edge.tag_filter:
                edge.tag_filter = (
                    self.tags.for_symbol if first.novel == SYMBOL else self.tags.for_punctuation
                )
        return 0


cdef inline bint is_han(const Grapheme* grapheme) noexcept nogil:
    return grapheme.kind == HAN or (grapheme.kind == NUMERAL and grapheme.plain > 0x3000)


cdef bint starts_before(const ForcedSpan& one, const ForcedSpan& other) noexcept nogil:
    return one.start < other.start


cdef str usual_grapheme(str text):
    if text[:2] == "เเ":
        return "แ"
    if not ("ก" <= text[0] <= "๎" or text[1:2] == text[0]):
        return text
    marks = set(text[1:]) - {text[0]}
    if marks >= {"\u0e4d", "า"}:
        marks = marks - {"\u0e4d", "า"} | {"ำ"}
    return "".join([text[0], *sorted(marks - {"ำ"}), "ำ" * ("ำ" in marks)])
