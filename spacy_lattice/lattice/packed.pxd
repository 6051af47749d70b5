cimport cython

from .graph cimport Graph
from .packing cimport Parts


@cython.final
cdef class Packed:
    cdef readonly bytes data
    cdef Parts parts

    cdef str slice(self, int start, int end)
    cdef int unpack(self, Graph* graph) except -1


cdef Packed trust(bytes data)
