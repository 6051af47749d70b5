cimport cython
from libc.stdint cimport uint8_t, uint32_t

from .line cimport Grapheme, Line


@cython.final
cdef class Alphabet:
    cdef readonly object variants, seen, families
    cdef object memory
    cdef const uint32_t* table

    cdef int read(
        self, Line* line, const uint32_t* text, const uint8_t* given, int start, int end
    ) except -1 nogil
    cdef int read_word(self, Line* line, str word) except -1
    cdef void recognise(self, Grapheme* grapheme, uint32_t base) noexcept nogil


cdef int copy_text(str text, uint32_t* code_points) except -1
