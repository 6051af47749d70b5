cimport cython
from libc.stdint cimport int32_t, uint64_t
from libcpp.vector cimport vector

from ...characters.line cimport Line
from ...features.words cimport WordTemplates
from ...lattice.graph cimport Edge
from ...lattice.tags cimport TagSet
from ...native.hashing cimport extend
from ...native.table cimport Buckets


cdef enum Place:  # see PLACES in window_templates.py
    HERE
    NEXT = 4
    HEAD
    N_BMES


cdef enum Extra:  # the first atoms of a row; those of words.pxd follow
    IS_SINGLE
    RELATION
    DIRECTION
    N_EXTRA


cdef struct Pattern:
    uint64_t seed
    int n_terms
    int places[6]
    int atoms[6]


@cython.final
cdef class WindowTemplates:
    cdef vector[Pattern] own  # templates of one word
    cdef vector[Pattern] wide  # and of several
    cdef size_t n_linked  # the first of the wide ones name the word itself; the rest do not
    cdef WordTemplates words
    cdef TagSet tags
    cdef size_t row_size
    cdef bint reads[N_BMES]
    cdef bint reads_counts

    cdef int start_rows(self, vector[uint64_t]* rows) except -1 nogil
    cdef int add_row(
        self, const Line* line, const Edge* edge, vector[uint64_t]* rows
    ) except -1 nogil
    cdef void add_counts(
        self, const Edge* edge, Buckets counts, vector[uint64_t]* rows
    ) noexcept nogil


cdef inline uint64_t window_key(
    const Pattern* pattern, const uint64_t* rows, size_t row_size, const int* edges
) noexcept nogil:
    """`edges` has the edge at each Place, or -1. Edge e has row e + 1, after a blank row."""
    cdef uint64_t key = pattern.seed
    cdef int i
    for i in range(pattern.n_terms):
        key = extend(key, rows[(edges[pattern.places[i]] + 1) * row_size + pattern.atoms[i]])
    return key


cdef inline void fill_window(const int32_t* path, int length, int at, int* edges) noexcept nogil:
    """The edges around position `at` of a path, with no head."""
    cdef int back
    for back in range(<int>NEXT):
        edges[back] = path[at - back] if back <= at else -1
    edges[<int>NEXT] = path[at + 1] if at + 1 < length else -1
    edges[<int>HEAD] = -1
