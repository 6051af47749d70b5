cimport cython
from libcpp.vector cimport vector

from ...engine.stage cimport Stage, Work
from ...lattice.graph cimport Edge, Graph
from ...lattice.kbest cimport RankedPath
from ...lattice.tags cimport TagSet
from .hmm_estimates cimport Estimates, Token


cdef struct Column:  # a word and the tags it may take, or a boundary of the line
    Token token
    vector[int] tags
    int first_node


@cython.final
cdef class HMMStage(Stage):
    cdef Estimates estimates
    cdef TagSet tags
    cdef double left_weight
    cdef int n

    cdef int list_paths(self, Work* work, vector[RankedPath]* paths) except -1 nogil
    cdef int choose_tags(self, Column* column, unsigned int tag_filter) except -1 nogil
    cdef int build_trellis(self, const vector[Column]* columns, Graph* trellis) except -1 nogil
    cdef double emit(self, const Column* column, int tag, int side, int neighbour) noexcept nogil
