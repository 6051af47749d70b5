# Stored models hold these hashes: a change here is a new model format.
from libc.stdint cimport uint64_t


cdef inline uint64_t scramble(uint64_t value) noexcept nogil:
    return (value ^ (value >> 29)) * 0xBF58476D1CE4E5B9ULL


cdef inline uint64_t extend(uint64_t prefix, uint64_t item) noexcept nogil:
    """The hash of a sequence, from that of all but its last item. The empty one hashes to 0."""
    return scramble(prefix + (item + 1) * 0x9E3779B97F4A7C15ULL)


cdef inline uint64_t factor(int place) noexcept nogil:
    """What a template multiplies its atom in this place by, before adding them all up."""
    return extend(0x2545F4914F6CDD1DULL, place) | 1
