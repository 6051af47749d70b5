from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ...engine.stage cimport Stage
from ...lattice.tags cimport TagSet


cdef class Events(Stage):
    cdef TagSet tags
    cdef vector[uint64_t] keys
    cdef vector[uint64_t] owners

    cdef int add(self, uint64_t key, uint64_t owner) except -1 nogil
    cdef int label_of(self, unsigned int tag_filter) noexcept nogil
