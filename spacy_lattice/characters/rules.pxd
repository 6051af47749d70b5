cimport cython
from libc.stdint cimport uint32_t

from .line cimport Line


@cython.final
cdef class Rules:
    cdef readonly bint addresses, numbers, latin, times, codes, spaced_words

    cdef void apply(self, Line* line, const uint32_t* text) noexcept nogil
    cdef void keep_marked(self, Line* line, const uint32_t* text) noexcept nogil
