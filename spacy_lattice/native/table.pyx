"""A hash table that can grow, from 64-bit hashes to nonzero 32-bit values.

It keeps 31 bits of each key, so about two lookups in a billion find a key that is not there.
"""
cimport cython

from .memory import zeros

cdef enum:
    PREFETCH_DISTANCE = 16

# Few buckets overflow at this load, so the branch to the next one is easy to predict.
cdef double KEYS_PER_BUCKET = 3.5


@cython.final
cdef class Table:
    def __cinit__(self, size_t capacity, memory=None):
        """With `memory`, it is the table that has that `state`, and takes no more keys."""
        if memory is None:
            memory = zeros((<size_t>(capacity / KEYS_PER_BUCKET) + 2) * sizeof(Bucket), "B")
        cdef const unsigned char[::1] view = memory
        self.memory, self.buckets.first = memory, <Bucket*>&view[0]
        self.buckets.count = view.shape[0] // sizeof(Bucket)

    @property
    def state(self):
        return self.memory

    @staticmethod
    def of(const uint64_t[::1] keys not None, const uint32_t[::1] values not None):
        if keys.shape[0] != values.shape[0]:
            raise ValueError(f"{keys.shape[0]} keys have {values.shape[0]} values")
        cdef Table table = Table(keys.shape[0])
        cdef Py_ssize_t i
        with nogil:
            for i in range(keys.shape[0]):
                if i + PREFETCH_DISTANCE < keys.shape[0]:
                    expect(table.buckets, keys[i + PREFETCH_DISTANCE])
                table.place(keys[i])[0] = values[i]
        return table

    cdef uint32_t* place(self, uint64_t key) noexcept nogil:
        """Where the key's value is kept. Adding more keys than the capacity is not allowed."""
        cdef Bucket* bucket = home(self.buckets, key)
        cdef uint32_t mark = <uint32_t>key | 1
        cdef int i
        while True:
            for i in range(8):
                if bucket.marks[i] == mark or bucket.marks[i] == 0:
                    bucket.marks[i] = mark
                    return &bucket.values[i]
            bucket += 1
            if bucket == self.buckets.first + self.buckets.count:
                bucket = self.buckets.first

    def get(self, uint64_t key):
        return find(self.buckets, key)
