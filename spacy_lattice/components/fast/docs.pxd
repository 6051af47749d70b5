cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ...lattice.words cimport TaggedWords


@cython.final
cdef class TokenColumns:
    cdef readonly object doc
    cdef readonly TaggedWords path
    cdef readonly bint is_new  # its tokens have nothing on them yet
    cdef vector[int] places  # for each token, the number of its word, or -1
    cdef vector[uint64_t] orths, values
    cdef list attributes

    cdef uint64_t* add(self, attribute) except NULL
    cdef drop_if_empty(self)
    cdef keep_earlier(self)
    cdef bytes as_bytes(self)
    cdef const uint64_t* read_orths(self) except? NULL
