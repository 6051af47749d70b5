cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from .simd cimport prefetch


cdef struct Slot:
    uint64_t key
    uint64_t number
    void* value  # borrowed from `values`; NULL in a free slot


@cython.final
cdef class HashCache:
    cdef vector[Slot] slots
    cdef int shift
    cdef list values

    cdef put(self, uint64_t key, uint64_t number, value)
    cdef clear(self)


cdef inline void expect(HashCache cache, uint64_t key) noexcept:
    """Start fetching the key's slot, so that the cache misses of many keys overlap."""
    prefetch(&cache.slots[key >> cache.shift])


cdef inline Slot* find(HashCache cache, uint64_t key) noexcept:
    """The key's slot, or the free one where it would go."""
    cdef Slot* slot = &cache.slots[key >> cache.shift]
    while slot.value and slot.key != key:
        slot = slot + 1 if slot != &cache.slots.back() else cache.slots.data()
    return slot
