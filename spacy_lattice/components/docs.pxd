cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector


@cython.final
cdef class Columns:
    cdef readonly object doc
    cdef size_t size
    cdef list attributes
    cdef vector[uint64_t] values
    # Only for a new Doc whose tokens are exactly the words of a path:
    cdef readonly bint is_path
    cdef vector[uint64_t] orths
    cdef vector[int] starts, labels

    cdef uint64_t* add(self, attribute) except NULL
