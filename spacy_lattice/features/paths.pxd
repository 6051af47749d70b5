cimport cython
from libc.stdint cimport uint64_t

from ..engine.stage cimport Work
from ..lattice.graph cimport Edge
from ..lattice.tags cimport Label, TagSet
from ..lexicons.costs cimport Costs
from ..native.table cimport Buckets, Table
from .words cimport BATCH, WordTemplates


cdef struct Pair:  # two edges that meet, or an edge and an end of the line
    int left  # where the first one's halves of keys are in `work.hashes`
    int right  # the second one's place in its batch
    int owner  # what its score is added to: an edge's number, or a transition's number inverted (~)


# Some edges of a graph, and the pairs that lead to them. Their keys are in `work.keys`: a row of
# `n_edges` for each template of one word, and then a row of `n_pairs` for each template of two.
# If the lexicon has costs, `work.floats` has one row of each kind: the words' and the connections'.
cdef struct Batch:
    int n_edges
    int edges[BATCH]
    int n_pairs
    Pair* pairs
    int next_edge  # where the next batch begins
    int next_transition


@cython.final
cdef class PathTemplates:
    cdef WordTemplates words
    cdef TagSet tags
    cdef Costs costs  # or None

    cdef int start(self, Work* work, Batch* batch) except -1 nogil
    cdef int write_keys(self, Work* work, Table counts, Batch* batch) except -1 nogil


cdef uint64_t tagged_word(uint64_t word, uint64_t label) noexcept nogil
cdef void describe_tags(
    const Edge** edges, size_t n, const Label* labels, Buckets counts, uint64_t* atoms
) noexcept nogil
