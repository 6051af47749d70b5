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
    FIRST_PROBE


cdef struct Probe:
    bint at_end
    int field  # in 32-bit words from the unit at the word's start or end


cdef struct Template:  # up to four atoms of one word; NOTHING fills the rest
    uint64_t seed
    uint16_t atoms[4]


@cython.final
cdef class WordTemplates:
    cdef vector[Template] singles  # templates of one word
    cdef vector[Template] lefts, rights  # the two halves of the templates of two words
    cdef vector[Probe] probes
    cdef Lexicon lexicon
    cdef int n_atoms
    cdef bint reads_marks

    cdef void describe(self, const Line* line, const Edge* edge, uint64_t* atoms) noexcept nogil


cdef inline uint64_t combine(const Template* pattern, const uint64_t* atoms) noexcept nogil:
    """The template's key: a sum with large odd factors, which needs no further mixing."""
    return (
        pattern.seed
        + atoms[pattern.atoms[0]] * 0xD6E8FEB86659FD93ULL
        + atoms[pattern.atoms[1]] * 0xA0761D6478BD642FULL
        + atoms[pattern.atoms[2]] * 0xE7037ED1A0B428DBULL
        + atoms[pattern.atoms[3]] * 0x8EBC6AF09C88C6E3ULL
    )
