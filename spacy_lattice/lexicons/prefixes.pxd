cimport cython
from libc.stdint cimport int32_t, uint32_t
from libcpp.vector cimport vector

from ..characters.line cimport Grapheme, Line
from ..native.frozen cimport Cells


cdef enum:
    BLOCK = 256  # the starts that one call of `match` covers
    N_TABLES = 3  # by length: short prefixes are asked for most, and stay in cache if kept apart


cdef struct Match:
    int32_t start
    int32_t end
    uint32_t value


@cython.final
cdef class Prefixes:
    cdef Cells cells[N_TABLES]
    cdef list tables
    cdef int form

    cdef uint32_t get(self, const Grapheme* graphemes, int start, int end) noexcept nogil
    cdef int match(self, const Line* line, int first, vector[Match]* matches) except -1 nogil
