from libc.stdint cimport int32_t
from libcpp.vector cimport vector

from .graph cimport Graph


cdef struct RankedPath:
    vector[int32_t] edges
    double score


cdef int k_best(Graph* graph, size_t k, vector[RankedPath]* paths) except -1 nogil
