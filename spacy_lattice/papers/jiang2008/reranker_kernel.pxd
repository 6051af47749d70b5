cimport cython
from libcpp.vector cimport vector

from ...engine.stage cimport Work
from ...lattice.graph cimport Graph
from ...lattice.kbest cimport RankedPath
from ..shared.path_model cimport PathModel, Rows


cdef enum Strategy:
    EXACT
    CUBE
    STACKS
    LIST


@cython.final
cdef class Decoder:
    cdef Strategy strategy
    cdef int size
    cdef double threshold

    cdef int list_candidates(self, Graph* graph, vector[RankedPath]* paths) except -1 nogil
    cdef int decode(
        self,
        PathModel model,
        const float* places,
        Work* work,
        Rows* rows,
        vector[RankedPath]* paths,
    ) except -1 nogil
    cdef int search_beam(self, Graph* graph, Rows* rows, vector[RankedPath]* paths) except -1 nogil
