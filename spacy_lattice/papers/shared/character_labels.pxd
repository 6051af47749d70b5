# What the perceptrons over characters share: each grapheme's scores, and the limits on its words.
from libc.stdint cimport int16_t, uint8_t, uint32_t
from libcpp.vector cimport vector

from ...characters.line cimport CUT, FREE, LETTER, SYMBOL, Grapheme, Line
from ...engine.stage cimport Work, scratch
from ...features.characters cimport BLOCK, CharacterScorer
from ...lattice.graph cimport Edge
from ...lattice.tags cimport TagSet
from ...stages.words.bmes cimport BEGIN, END, MIDDLE, SINGLE


cdef struct Limits:
    vector[uint8_t] cuts  # for each node
    vector[uint32_t] tag_filter  # of the word that starts there


cdef inline int read_limits(const Line* line, TagSet tags, Limits* limits) except -1 nogil:
    """The scanner tells edges their tag_filter tags only after the generator, which is too late."""
    cdef const Grapheme* grapheme
    cdef int i
    limits.cuts.resize(line.size + 1)
    limits.tag_filter.assign(line.size + 1, 0)
    for i in range(line.size + 1):
        grapheme = line.graphemes + i
        limits.cuts[i] = grapheme.cut
        if grapheme.novel > LETTER and grapheme[1].cut == CUT:
            limits.tag_filter[i] = (
                tags.for_symbol if grapheme.novel == SYMBOL else tags.for_punctuation
            )
    for i in range(<int>line.forced_spans.size() - 1, -1, -1):
        if line.forced_spans[i].tag_filter:
            limits.tag_filter[line.forced_spans[i].start] = line.forced_spans[i].tag_filter
    return 0


cdef inline int read_rules(const Line* line, Limits* limits) except -1 nogil:
    """The limits of an annotated line without its annotation: the rules that agree with it."""
    cdef const Grapheme* grapheme
    cdef int i
    limits.cuts.resize(line.size + 1)
    limits.tag_filter.assign(line.size + 1, 0)
    for i in range(line.size + 1):
        grapheme = line.graphemes + i
        limits.cuts[i] = (
            grapheme.cut if grapheme.rule == grapheme.cut or i in (0, line.size) else FREE
        )
    return 0


cdef inline float* score_graphemes(
    CharacterScorer scorer, Work* work, size_t width
) except NULL nogil:
    """A row of `width` scores for each grapheme of the line."""
    cdef float* scores = scratch(work.floats, work.line.size * width)
    cdef int16_t* sums = scratch(work.sums, BLOCK * width)
    cdef size_t first = 0, count, i
    while first < <size_t>work.line.size:
        count = min(<size_t>BLOCK, work.line.size - first)
        scorer.score(work, first, count, sums)
        for i in range(count * width):
            scores[first * width + i] = sums[i] * scorer.scale
        first += count
    return scores


cdef inline int bmes_label(const Edge* edge, int grapheme) noexcept nogil:
    if grapheme == edge.source:
        return SINGLE if grapheme + 1 == edge.target else BEGIN
    return END if grapheme + 1 == edge.target else MIDDLE
