# The keys of the HMM's counts. A context is a tag, alone or with one neighbour.
from libc.stdint cimport uint64_t

from ...characters.line cimport DIGIT, MODEL_FORM, Grapheme, hash_word
from ...native.hashing cimport extend


cdef enum Event:
    TAG
    TAG_CONTEXT
    WORD
    WORD_CONTEXT
    CHARACTER
    CHARACTER_CONTEXT
    SUFFIX


cdef enum Side:
    ALONE
    LEFT
    RIGHT


cdef enum:
    NO_TAG = 0x10000  # where a key has no tag
    BOUNDARY = 0x10001  # the tag before a line, and after it
    MAX_SUFFIX = 2


cdef inline uint64_t count_key(int event, uint64_t symbol, uint64_t context) noexcept nogil:
    return extend(extend(extend(0, event), symbol), context)


cdef inline uint64_t in_context(int tag, int side, int neighbour) noexcept nogil:
    return <uint64_t>tag << 40 | <uint64_t>side << 32 | (neighbour if side != ALONE else NO_TAG)


cdef inline uint64_t after_tags(int second_last, int last) noexcept nogil:
    return <uint64_t>second_last << 32 | last


cdef inline uint64_t suffix_of(
    const Grapheme* graphemes, int start, int end, int length
) noexcept nogil:
    """The word's last characters, and whether it has a digit."""
    cdef bint has_digit = False
    cdef int i
    for i in range(start, end):
        has_digit |= graphemes[i].kind == DIGIT
    return extend(hash_word(graphemes, end - length, end, MODEL_FORM), has_digit)
