cimport cython
from libc.stdint cimport uint32_t
from libcpp.string cimport string
from libcpp.vector cimport vector


cdef struct Label:  # hashes of a (tag, pos) pair and of its parts
    uint32_t both
    uint32_t tag
    uint32_t pos


@cython.final
cdef class TagSet:
    cdef readonly tuple labels, tags, pos
    cdef readonly object symbol, punctuation
    cdef readonly uint32_t fingerprint
    cdef vector[Label] hashes
    cdef vector[string] records
    cdef uint32_t for_symbol, for_punctuation
    cdef dict by_name


cdef inline bint allows(uint32_t tag_filter, Label label) noexcept nogil:
    return tag_filter in (0, label.both, label.tag, label.pos)
