cimport cython
from libc.stdint cimport int16_t, int32_t, uint8_t, uint32_t


cdef enum:
    VECTOR_SIZE = 32


cdef struct EntryCost:  # of one of a word's entries
    int32_t cost
    int32_t tag  # the dictionary's, by number
    int32_t left  # context ids: 0 is that of the ends of a line
    int32_t right
    int32_t form  # a hash of the conjugation form, or 0 for a word that is not listed


@cython.final
cdef class Costs:
    cdef const uint32_t[::1] first_entry
    cdef const int32_t[:, ::1] entry_costs
    cdef const uint8_t[:, ::1] fits
    cdef const int16_t[:, ::1] lefts, rights

    cdef const EntryCost* entry_cost(self, size_t listing, Py_ssize_t label) noexcept nogil
    cdef int connection(self, size_t right, size_t left) noexcept nogil
