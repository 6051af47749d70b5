cimport cython
from cpython.ref cimport PyObject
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


cdef enum:
    INDEX_SHIFT = 28  # a match's value has its index's place above its word's number


cdef struct UserWord:
    uint64_t spelling  # its hash in `form`
    uint64_t last_version  # of the matchers that have it
    uint32_t tag_filter
    uint32_t next  # another word that differs from it only in case, or 0
    uint32_t first_cut  # in `cuts`
    uint8_t form
    uint8_t rule


@cython.final
cdef class WordIndex:
    cdef Alphabet alphabet
    cdef Lexicon lexicon
    cdef Prefixes prefixes
    cdef list sources  # the words as user_words.py has them
    cdef vector[UserWord] words  # numbered from 1
    cdef vector[uint8_t] cuts  # where each word's parts meet, and then a 0
    cdef Py_ssize_t size, n_syllabic, n_unforced, n_with_forms  # of the words not removed

    cdef int count(self, uint32_t number, int step) except -1
    cdef bint remove(self, word, uint64_t last_version) except -1
    cdef list remaining(self)


@cython.final
cdef class UserWordMatcher:
    cdef Alphabet alphabet
    cdef Lexicon lexicon
    cdef list indexes  # the oldest first
    cdef vector[PyObject*] pointers
    cdef uint64_t version
    cdef bint has_syllabic  # some word could cut a syllable that spelling does not show
    cdef bint reads_lattice  # some word's fate depends on what the generator proposes
    cdef readonly bint has_forms  # some word has a lemma, a reading, a norm or an inflection

    cdef int match(
        self, const Line* line, vector[Match]* found, vector[Match]* block
    ) except -1 nogil
    cdef void keep_one_a_span(self, vector[Match]* found) noexcept nogil
    cdef const UserWord* word(self, Match match) noexcept nogil
    cdef int force(self, Line* line, Match match) except -1 nogil
