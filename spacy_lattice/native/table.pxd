cimport cython
from libc.stdint cimport uint32_t, uint64_t

from .simd cimport pick_of_eight, prefetch


cdef struct Bucket:  # one cache line, filled from the left
    uint32_t marks[8]
    uint32_t values[8]


cdef struct Buckets:
    Bucket* first
    uint64_t count


@cython.final
cdef class Table:
    cdef Buckets buckets
    cdef object memory

    cdef uint32_t* place(self, uint64_t key) noexcept nogil


cdef inline Bucket* home(Buckets buckets, uint64_t key) noexcept nogil:
    return buckets.first + (((key >> 32) * buckets.count) >> 32)


cdef inline void expect(Buckets buckets, uint64_t key) noexcept nogil:
    """Start fetching the key's bucket, so that the cache misses of many keys overlap."""
    prefetch(home(buckets, key))


cdef inline uint32_t find(Buckets buckets, uint64_t key) noexcept nogil:
    """The key's value, or 0."""
    cdef Bucket* bucket = home(buckets, key)
    cdef uint32_t mark = <uint32_t>key | 1
    cdef uint32_t value = pick_of_eight(bucket.marks, bucket.values, mark)
    while bucket.marks[7] != 0 and value == 0:
        bucket += 1
        if bucket == buckets.first + buckets.count:
            bucket = buckets.first
        value = pick_of_eight(bucket.marks, bucket.values, mark)
    return value
