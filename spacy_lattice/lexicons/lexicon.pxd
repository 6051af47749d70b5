cimport cython
from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

from ..characters.line cimport Grapheme, Line
from .costs cimport Costs
from .prefixes cimport Match, Prefixes


cdef enum:
    LISTING_SIZE = 8  # see LISTING_ATOMS in listings.py
    FREQUENCY = 0


@cython.final
cdef class Lexicon:
    cdef readonly dict arrays
    cdef readonly Costs costs  # or None
    cdef Prefixes prefixes
    cdef const uint32_t[:, ::1] listings
    cdef const uint32_t[::1] frequencies  # a column of those, which stays in cache

    cdef int mark(self, Line* line, vector[Match]* matches) except -1 nogil
    cdef uint32_t listing_of(self, const Grapheme* graphemes, int start, int end) noexcept nogil
