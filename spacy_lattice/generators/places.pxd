# What the perceptrons over characters share: each unit's scores, and the limits on its words.
from libc.stdint cimport int16_t, uint8_t, uint32_t
from libcpp.vector cimport vector

from ..characters.line cimport CUT, FREE, LETTER, SYMBOL, Line, Unit
from ..engine.stage cimport Work, room
from ..lattice.graph cimport Edge
from ..lattice.tags cimport TagSet
from .chain cimport BEGIN, END, MIDDLE, SINGLE
from .scorer cimport BLOCK, CharacterScorer


cdef struct Limits:
    vector[uint8_t] cuts  # for each node
    vector[uint32_t] wanted  # of the word that starts there


cdef inline int read_limits(const Line* line, TagSet tags, Limits* limits) except -1 nogil:
    """The scanner tells edges their wanted tags only after the generator, which is too late."""
    cdef const Unit* unit
    cdef int i
    limits.cuts.resize(line.size + 1)
    limits.wanted.assign(line.size + 1, 0)
    for i in range(line.size + 1):
        unit = line.units + i
        limits.cuts[i] = unit.cut
        if unit.novel > LETTER and unit[1].cut == CUT:
            limits.wanted[i] = tags.for_symbol if unit.novel == SYMBOL else tags.for_punctuation
    for i in range(<int>line.pins.size() - 1, -1, -1):
        if line.pins[i].wanted:
            limits.wanted[line.pins[i].start] = line.pins[i].wanted
    return 0


cdef inline int read_rules(const Line* line, Limits* limits) except -1 nogil:
    """The limits of an annotated line without its annotation: the rules that agree with it."""
    cdef const Unit* unit
    cdef int i
    limits.cuts.resize(line.size + 1)
    limits.wanted.assign(line.size + 1, 0)
    for i in range(line.size + 1):
        unit = line.units + i
        limits.cuts[i] = unit.cut if unit.rule == unit.cut or i in (0, line.size) else FREE
    return 0


cdef inline float* score_units(CharacterScorer scorer, Work* work, size_t width) except NULL nogil:
    """A row of `width` scores for each unit of the line."""
    cdef float* scores = room(work.floats, work.line.size * width)
    cdef int16_t* sums = room(work.sums, BLOCK * width)
    cdef size_t first = 0, count, i
    while first < <size_t>work.line.size:
        count = min(<size_t>BLOCK, work.line.size - first)
        scorer.score(work, first, count, sums)
        for i in range(count * width):
            scores[first * width + i] = sums[i] * scorer.scale
        first += count
    return scores


cdef inline int place_in(const Edge* edge, int unit) noexcept nogil:
    if unit == edge.source:
        return SINGLE if unit + 1 == edge.target else BEGIN
    return END if unit + 1 == edge.target else MIDDLE
