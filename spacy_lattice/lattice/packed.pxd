cimport cython

from .format cimport Parts
from .graph cimport Graph


@cython.final
cdef class PackedLattice:
    cdef readonly bytes data
    cdef Parts parts

    cdef str slice(self, int start, int end)
    cdef PackedLattice repack(self, Graph* graph)
    cdef int unpack(self, Graph* graph) except -1


cdef PackedLattice trust(bytes data)
