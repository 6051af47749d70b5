from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..lattice.graph cimport Edge
from ..lattice.packed cimport Packed
from ..native.hashing cimport extend


ctypedef const Edge* EdgePointer


cdef inline int list_best(Packed lattice, vector[EdgePointer]* best) except -1:
    """The edges of the best path, with no branch to mispredict."""
    cdef size_t count = 0, i
    best.resize(lattice.parts.header.n_edges)
    for i in range(best.size()):
        best[0][count] = lattice.parts.edges + i
        count += lattice.parts.edges[i].best != 0
    best.resize(count)
    return 0


cdef inline uint64_t spell(Packed lattice, const Edge* edge) noexcept:
    cdef uint64_t spelling = 0
    cdef int i
    for i in range(edge.start, edge.end):
        spelling = extend(spelling, lattice.parts.text[i])
    return spelling
