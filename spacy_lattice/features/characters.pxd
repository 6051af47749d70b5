cimport cython
from libc.stdint cimport int16_t, uint64_t
from libcpp.vector cimport vector

from ..characters.line cimport Line
from ..engine.stage cimport Work
from ..native.frozen cimport FrozenTable


cdef enum:
    MAX_TEMPLATES = 127  # as in templates.py


cdef struct Shape:
    uint64_t seed
    int n_atoms
    int fields[5]  # where each atom is, in 32-bit words from the anchor's grapheme
    int first_shift
    int spread  # from its first shift to its last
    int n_slots  # one for each shift


cdef struct Use:  # one template
    int shape
    int offset  # see `key_of`
    int slot


@cython.final
cdef class CharacterTemplates:
    cdef vector[Shape] shapes
    cdef vector[Use] uses
    cdef int spread

    cdef size_t n_keys(self, int count) noexcept nogil
    cdef void write_keys(
        self, const Line* line, int first, int count, uint64_t* keys
    ) noexcept nogil


cdef inline size_t key_of(Use use, int count) noexcept nogil:
    """Where, among the keys of `count` positions, the template's key for the first one is."""
    return <size_t>use.shape * count + use.offset


cdef enum:
    BLOCK = 128  # positions that are scored together


@cython.final
cdef class CharacterScorer:
    cdef CharacterTemplates templates
    cdef FrozenTable table
    cdef const int16_t[:, ::1] matrix
    cdef readonly float scale
    cdef readonly object dense

    cdef int score(self, Work* work, int first, int count, int16_t* sums) except -1 nogil
