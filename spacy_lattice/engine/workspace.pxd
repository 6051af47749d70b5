cimport cython
from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

from ..lattice.graph cimport Graph
from .stage cimport Work


cdef struct Ends:  # of a text's result
    size_t packed
    size_t written


@cython.final
cdef class Workspace:
    cdef Work work
    cdef vector[size_t] owners  # for each part of `work.line`, the number of its text
    cdef Graph part  # of one of them
    cdef Graph whole  # of a text's lines so far
    cdef vector[uint32_t] texts
    cdef vector[size_t] starts  # of each text, and one more
    cdef vector[uint8_t] given
    cdef vector[char] packed
    cdef vector[char] written
    cdef vector[Ends] ends  # zeros, and then those of the texts that are done

    cdef int load(self, text) except -1
    cdef int end_text(self) except -1 nogil
    cdef list finish(self)


cdef Workspace borrow()
