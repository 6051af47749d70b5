cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from ..characters.line cimport Line
from .prefixes cimport Match, Prefixes


cdef struct UserWord:
    uint64_t spelling
    uint32_t tag_filter
    bint forced


@cython.final
cdef class UserWordMatcher:
    cdef Prefixes prefixes
    cdef bint prefers  # whether any word is not forced
    cdef vector[UserWord] words

    cdef int force_words(
        self, Line* line, vector[Match]* matches, vector[Match]* preferred
    ) except -1 nogil
    cdef int force(self, Line* line, Match match) except -1 nogil
