cimport cython
from libc.stdint cimport uint64_t

from ..engine.stage cimport Work
from ..lattice.tags cimport TagSet
from ..native.table cimport Table
from .words cimport WordTemplates


cdef struct Cursor:  # how far through a graph the keys have been written
    int edge
    int link
    int n_keys
    int n_groups


cdef struct Group:  # keys that follow each other and score the same thing
    int owner  # an edge's number, or a link's number inverted (~)
    int size


@cython.final
cdef class PathTemplates:
    cdef WordTemplates words
    cdef TagSet tags

    cdef int start(self, Work* work, Cursor* cursor) except -1 nogil
    cdef int write_keys(self, Work* work, Table counts, Cursor* cursor) except -1 nogil


cdef uint64_t tagged_word(uint64_t word, uint64_t label) noexcept nogil
