cimport cython
from libc.stdint cimport int32_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ..characters.line cimport Line
from ..native.frozen cimport FrozenTable


cdef struct Match:
    int32_t start
    int32_t end
    uint32_t value


@cython.final
cdef class Prefixes:
    cdef FrozenTable table
    cdef bint plain

    cdef uint32_t get(self, uint64_t word) noexcept nogil
    cdef int match(self, const Line* line, int first, vector[Match]* matches) except -1 nogil


cdef enum:
    BLOCK = 256  # the starts that one call of `match` covers
