cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from ...lattice.words cimport TaggedWords
from ...native.cache cimport HashCache, Slot
from ...native.frozen cimport FrozenTable


cdef enum:
    N_KEYS = 22
    # A bit for each of the keys that say nothing of the neighbours.
    WITHOUT_CONTEXT = 1 << 0 | 1 << 1 | 1 << 11 | 1 << 18 | 1 << 19
    # The keys of a whole form: alone, and with the word before or after it.
    ALONE = 0
    WITH_BEFORE = 2
    WITH_AFTER = 3
    MARGIN = 3  # blank words on each side of a text


cdef enum Side:  # what a key says of a form
    WHOLE  # its spelling, reading and norm
    LEXEME  # its norm and conjugation type, which its other inflections share
    INFLECTION
    RANK  # its cost, and how well it fits the tag
    SHAPE  # its part of speech, and whether it is another's reading voiced
    N_SIDES


cdef struct Candidate:  # hashes of one of a word's forms
    uint64_t sides[N_SIDES]
    uint64_t follower  # its conjugation form without the subdivision
    float prior
    int steps  # the sum of its weights that need no context
    int form  # its place among the forms


@cython.final
cdef class Choices:
    cdef readonly tuple forms
    cdef vector[Candidate] candidates
    cdef uint32_t telling  # a bit for each key that needs the context and tells candidates apart
    cdef bint is_numeral


cdef struct Word:
    uint64_t spelling
    uint64_t tag
    uint32_t first  # its characters
    uint32_t last
    bint is_numeral


@cython.final
cdef class Chooser:
    cdef object list_forms
    cdef HashCache cache
    cdef FrozenTable weights, followers
    cdef float margin

    cdef list read(self, TaggedWords path, vector[Word]* found)
    cdef Slot* add(self, const Word* word, str text, tag) except NULL
    cdef prepare(self, Choices choices, const Word* word)
    cdef float prior(self, const Word* word, const Candidate* candidate) noexcept
    cdef pick(self, list found, const Word* words)


cdef void write_keys(const Word* word, const Candidate* candidate, uint64_t* keys) noexcept
