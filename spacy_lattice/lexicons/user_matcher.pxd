cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ..characters.alphabet cimport Alphabet
from ..characters.line cimport Line
from .lexicon cimport Lexicon
from .prefixes cimport Match, Prefixes


cdef enum Rule:
    FORCED
    PREFERRED
    BANNED  # never one word


cdef struct UserWord:
    uint64_t spelling  # its hash in `form`
    uint32_t tag_filter
    uint32_t next  # another word that differs from it only in case, or 0
    uint32_t first_cut  # in `cuts`
    uint8_t form
    uint8_t rule


@cython.final
cdef class UserWordMatcher:
    cdef Alphabet alphabet
    cdef Lexicon lexicon
    cdef Prefixes prefixes
    cdef vector[UserWord] words  # numbered from 1
    cdef vector[uint8_t] cuts  # where each word's parts meet, and then a 0
    cdef bint has_thai  # some word could cut a Thai syllable
    cdef bint reads_lattice  # some word's fate depends on what the generator proposes

    cdef int read(self, Line* line, str text) except -1
    cdef int match(
        self, const Line* line, vector[Match]* found, vector[Match]* block
    ) except -1 nogil
    cdef int force(self, Line* line, Match match) except -1 nogil
