from libc.stdint cimport uint64_t

from ..lattice.graph cimport Edge
from ..lattice.packed cimport PackedLattice
from ..native.hashing cimport extend


cdef inline uint64_t spell(PackedLattice lattice, const Edge* edge) noexcept:
    cdef uint64_t spelling = 0
    cdef int i
    for i in range(edge.start, edge.end):
        spelling = extend(spelling, lattice.parts.text[i])
    return spelling
