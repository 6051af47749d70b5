cimport cython
from libc.stdint cimport uint16_t, uint64_t
from libcpp.vector cimport vector

from ..characters.line cimport Line
from ..lattice.graph cimport Edge
from ..lexicons.lexicon cimport Lexicon


cdef enum Atom:  # see WORD_ATOMS in templates.py
    NOTHING
    WORD
    LENGTH
    KINDS
    LISTING
    TAG = 12
    XPOS
    UPOS
    COUNT
    TAG_COUNT
    SEEN
    WORD_PROB
    TAG_PROB
    FORM
    FIRST_PROBE


cdef enum Anchor:
    AT_START
    AT_END
    IN_LISTING
    N_ANCHORS


cdef struct Probe:  # an atom that is copied from a grapheme or from the word's listing
    int atom
    int anchor
    int field  # in 32-bit words from the anchor


cdef struct Template:  # up to four atoms of one word; NOTHING fills the rest
    uint64_t seed
    int n_atoms
    uint16_t atoms[4]


cdef enum:
    BATCH = 128  # the most words that are described at once


@cython.final
cdef class WordTemplates:
    cdef vector[Template] singles  # templates of one word
    cdef vector[Template] lefts, rights  # the two halves of the templates of two words
    cdef vector[Probe] probes
    cdef Lexicon lexicon
    cdef int n_atoms
    cdef bint reads_marks

    cdef void describe(
        self, const Line* line, const Edge** edges, size_t count, uint64_t* atoms
    ) noexcept nogil


cdef void combine(
    const Template* pattern, const uint64_t* atoms, size_t count, const int* chosen, size_t n_keys,
    uint64_t* keys,
) noexcept nogil
