cimport cython
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from .simd cimport prefetch


cdef struct Note:
    uint64_t key
    uint64_t number
    void* value  # borrowed from `values`; NULL in a free note


@cython.final
cdef class Memo:
    cdef vector[Note] notes
    cdef int shift
    cdef list values

    cdef put(self, uint64_t key, uint64_t number, value)
    cdef clear(self)


cdef inline void expect(Memo memo, uint64_t key) noexcept:
    """Start fetching the key's note, so that the cache misses of many keys overlap."""
    prefetch(&memo.notes[key >> memo.shift])


cdef inline Note* find(Memo memo, uint64_t key) noexcept:
    """The key's note, or the free one where it would go."""
    cdef Note* note = &memo.notes[key >> memo.shift]
    while note.value and note.key != key:
        note = note + 1 if note != &memo.notes.back() else memo.notes.data()
    return note
