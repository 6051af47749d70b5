from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ...characters.line cimport Grapheme
from ...lattice.graph cimport Edge
from ...lattice.tags cimport TagSet
from ...native.hashing cimport extend
from ...native.table cimport Buckets


cdef struct Morphology:
    bint affixes
    bint affix_tags
    unsigned int rare


cdef inline uint64_t tagged_affix(
    const Grapheme* graphemes, const Edge* edge, bint at_end, uint64_t label
) noexcept nogil:
    """The key under which the corpus counts a word's first or last character with a label."""
    cdef int place = edge.target - 1 if at_end else edge.source
    return extend(extend(~<uint64_t>at_end, graphemes[place].code), label)


cdef int add_affix_keys(
    Morphology morphology,
    Buckets counts,
    TagSet tags,
    const Grapheme* graphemes,
    const Edge* edge,
    vector[uint64_t]* keys,
) except -1 nogil
