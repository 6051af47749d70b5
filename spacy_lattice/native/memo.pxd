cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector


cdef struct Note:
    uint64_t key
    void* value  # borrowed from `values`


@cython.final
cdef class Memo:
    cdef vector[Note] notes
    cdef list values

    cdef Note* find(self, uint64_t key) noexcept
    cdef put(self, uint64_t key, value)
    cdef clear(self)
