from libc.stdint cimport int32_t
from libcpp.vector cimport vector

from ...lattice.graph cimport Edge
from ...lattice.kbest cimport RankedPath


cdef enum:
    HISTORY = 4  # an edge and the three before it


# What an edge scores after the edges before it. `edges` runs backwards; -1 lies before the line.
ctypedef float (*HistoryScore)(const void* context, const int* edges) noexcept nogil


cdef struct Scorer:
    HistoryScore linked  # the share that depends on the new edge
    HistoryScore behind  # and the share that does not, which is worked out once for a hypothesis
    const void* context


cdef struct Hypothesis:  # a path from node 0
    double score
    int edge  # its last
    int back  # the hypothesis that it extends
    float ahead  # what it gives any edge after it


cdef struct Beam:
    # The stack of node n is items[first[n]:first[n + 1]], best first.
    vector[Hypothesis] items
    vector[int] first
    size_t size
    Scorer scorer


cdef int start_beam(Beam* beam, size_t size, Scorer scorer) except -1 nogil
cdef int fill_stack(
    Beam* beam, const Edge* edges, const int32_t* arriving, int count, double threshold
) except -1 nogil
cdef int fill_by_cube(
    Beam* beam, const Edge* edges, const int32_t* arriving, int count
) except -1 nogil
cdef int read_last_stack(const Beam* beam, vector[RankedPath]* paths) except -1 nogil
