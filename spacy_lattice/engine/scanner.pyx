"""What is known of a line without a model: its graphemes, cuts, lexicon words and user words."""
cimport cython
from libcpp.algorithm cimport stable_sort

from ..characters.line cimport CUT, LETTER, SHORT, SYMBOL, ForcedSpan, Grapheme, Line
from ..lattice.graph cimport Edge, is_line_break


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
        self.user_words = user_words or UserWordMatcher([], alphabet, {})

    cdef int read(self, Work* work, int start, int end, bint rules) except -1 nogil:
        """Add a line of the text to `work.line`, and count its graphemes."""
        cdef Line added
        added.size = self.alphabet.read(&work.line, work.text, work.given, start, end)
        if added.size and rules:
            added.graphemes = work.line.graphemes + work.line.parts.back().start
            self.rules.apply(&added, work.text)
        return added.size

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
            if edge.target - edge.source <= SHORT:
                edge.listing = first.listings[edge.target - edge.source]
            else:
                edge.listing = self.lexicon.prefixes.get(line.graphemes, edge.source, edge.target)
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


cdef bint starts_before(const ForcedSpan& one, const ForcedSpan& other) noexcept nogil:
    return one.start < other.start
