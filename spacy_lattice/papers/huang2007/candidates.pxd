cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ...engine.stage cimport Work
from ...lattice.kbest cimport RankedPath
from ...native.table cimport Table
from ..shared.history cimport WindowTemplates
from .affixes cimport Morphology
from .hmm_kernel cimport HMMStage
from .masks cimport Mask


cdef struct Mark:  # a feature, and the candidates that have it
    uint64_t key
    Mask mask


@cython.final
cdef class Candidates:
    cdef WindowTemplates templates
    cdef Morphology morphology
    cdef Table counts
    cdef HMMStage hmm
    cdef int n
    cdef object parse
    cdef bint parses

    cdef int find(self, Work* work, vector[RankedPath]* paths, vector[Mark]* marks) except -1 nogil
    cdef int read_tree(self, Work* work, const RankedPath* path, vector[int]* heads) except -1
    cdef int mark_edges(
        self, Work* work, const vector[RankedPath]* paths, vector[Mark]* marks
    ) except -1 nogil
    cdef int mark_windows(
        self, Work* work, const vector[RankedPath]* paths, const int* heads, vector[Mark]* marks
    ) except -1 nogil
