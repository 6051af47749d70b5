cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from ..native.table cimport Table


@cython.final
cdef class FeatureIndex:
    cdef Table table
    cdef size_t capacity
    cdef vector[uint64_t] added
    cdef vector[uint8_t] added_sizes
    cdef readonly size_t n_slots

    cdef uint32_t add(self, uint64_t key, int size) except 0 nogil
    cdef int grow(self) except -1
