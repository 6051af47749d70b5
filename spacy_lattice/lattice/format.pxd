from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from .graph cimport Edge, Graph
from .tags cimport TagSet


cpdef enum Level:  # the last stage that a lattice went through
    WORDS = 1
    TAGGED = 2
    RERANKED = 3


cpdef enum Origin:  # who chose its words
    MODEL = 0
    CONSTRAINED = 1
    GIVEN = 2


cdef struct Header:
    char magic[4]
    uint16_t version
    uint8_t level
    uint8_t origin
    uint64_t checksum  # of all the other bytes
    uint32_t n_chars
    uint32_t n_edges
    uint32_t n_transitions
    uint32_t n_label_bytes
    uint32_t tag_set
    uint32_t unused


cdef struct Parts:  # pointers into packed bytes
    const Header* header
    const uint32_t* text
    const Edge* edges
    const float* transition_scores
    const char* labels


cdef int pack(
    vector[char]* out,
    const uint32_t* text,
    int n_chars,
    const Graph* graph,
    TagSet tags,
    int level,
    int origin,
) except -1 nogil
cdef Parts locate(const char* data) noexcept nogil
cdef int check(bytes data) except -1
