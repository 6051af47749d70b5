cimport cython
from libc.stdint cimport int16_t, uint8_t, uint16_t, uint32_t, uint64_t

from ...engine.stage cimport Work
from ...native.frozen cimport FrozenTable


@cython.final
cdef class TagScorer:
    cdef FrozenTable table
    cdef const uint8_t[:, ::1] matrix
    cdef const uint16_t[:, ::1] lists
    cdef const int16_t[:, ::1] biases
    cdef size_t width, n_templates

    cdef int16_t* score(
        self, Work* work, const uint64_t* keys, size_t n_words, int16_t* tops
    ) except NULL nogil
