cimport cython
from libc.stdint cimport uint64_t

from ...characters.line cimport Grapheme
from ...native.table cimport Table


cdef struct Token:
    const Grapheme* graphemes
    int start
    int end
    uint64_t word
    bint known


@cython.final
cdef class Estimates:
    cdef Table counts
    cdef double log_base, offset
    cdef bint by_suffix

    cdef Token read(self, const Grapheme* graphemes, int start, int end) noexcept nogil
    cdef double count(self, int event, uint64_t symbol, uint64_t context) noexcept nogil
    cdef double mix(self, double count, double total, double shorter) noexcept nogil
    cdef double transition(self, int second_last, int last, int tag) noexcept nogil
    cdef double prior(self, int tag) noexcept nogil
    cdef double emission(self, const Token* token, int tag, int side, int neighbour) noexcept nogil
    cdef double smoothed(
        self, int event, int context_event, uint64_t symbol, int tag, int side, int neighbour
    ) noexcept nogil
