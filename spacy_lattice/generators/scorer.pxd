cimport cython
from libc.stdint cimport int16_t

from ..engine.stage cimport Work
from ..features.characters cimport CharacterTemplates
from ..native.frozen cimport FrozenTable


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
