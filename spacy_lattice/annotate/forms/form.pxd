cimport cython
from libc.stdint cimport uint64_t


@cython.final
cdef class Form:
    cdef readonly str lemma, reading, norm, inflection
    cdef uint64_t key  # a hash of all four, by which a writer keeps what it has made of them

    cpdef Form with_reading(self, str reading)
