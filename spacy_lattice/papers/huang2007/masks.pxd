# A set of up to 128 candidates.
from libc.stdint cimport uint32_t

from ...native.simd cimport lowest_bit


cdef enum:
    MASK_WORDS = 4
    MAX_CANDIDATES = 128


cdef struct Mask:
    uint32_t words[MASK_WORDS]


cdef inline Mask no_candidates() noexcept nogil:
    cdef Mask mask
    mask.words[:] = [0, 0, 0, 0]
    return mask


cdef inline void add_member(Mask* mask, int candidate) noexcept nogil:
    mask.words[candidate >> 5] |= 1U << (candidate & 31)


cdef inline bint has_member(const Mask* mask, int candidate) noexcept nogil:
    return mask.words[candidate >> 5] >> (candidate & 31) & 1


cdef inline int list_members(const Mask* mask, int* members) noexcept nogil:
    cdef int count = 0, word
    cdef uint32_t bits
    for word in range(MASK_WORDS):
        bits = mask.words[word]
        while bits:
            members[count] = 32 * word + lowest_bit(bits)
            count += 1
            bits &= bits - 1
    return count


cdef inline double sum_over(
    const Mask* one, const Mask* other, const double* values
) noexcept nogil:
    """The sum of the values of the candidates that both sets have."""
    cdef double total = 0
    cdef uint32_t bits
    cdef int word
    for word in range(MASK_WORDS):
        bits = one.words[word] & other.words[word]
        while bits:
            total += values[32 * word + lowest_bit(bits)]
            bits &= bits - 1
    return total
