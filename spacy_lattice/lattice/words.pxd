cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from ..native.hashing cimport extend


cdef struct Span:
    int start
    int end
    int label


@cython.final
cdef class Labels:
    cdef readonly list tags, pos
    cdef readonly bint has_tags, has_pos
    cdef vector[uint64_t] tag_hashes, keys  # of each tag, and of each pair
    cdef dict numbers

    cpdef int number(self, str tag, str pos) except -1
    cdef int append(self, str tag, str pos) except -1


@cython.final
cdef class TaggedWords:
    cdef readonly Labels labels
    cdef vector[Span] spans  # in order; none is empty
    cdef const uint32_t* characters
    cdef int length
    cdef bytes memory  # that holds them

    cdef str word(self, size_t number)
    cdef TaggedWords without_words(self, Labels labels)


cdef inline uint64_t spell(TaggedWords words, size_t number) noexcept:
    """The word's `hash_text`."""
    cdef uint64_t value = 0
    cdef int at
    for at in range(words.spans[number].start, words.spans[number].end):
        value = extend(value, words.characters[at])
    return value


cdef inline uint64_t label_key(TaggedWords words, size_t number) noexcept:
    return words.labels.keys[words.spans[number].label]


cdef uint64_t hash_text(str text) except? 0
