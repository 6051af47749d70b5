"""Python objects by hash, in bounded memory: when it is full, it starts again."""
cimport cython

cdef enum:
    BITS = 18
    CAPACITY = 1 << (BITS - 1)


@cython.final
cdef class Memo:
    def __cinit__(self):
        self.notes.resize(1 << BITS)
        self.values = []

    cdef Note* find(self, uint64_t key) noexcept:
        """The key's note, whose value is NULL if there is none."""
        cdef size_t place = key >> (64 - BITS)
        while self.notes[place].value and self.notes[place].key != key:
            place = (place + 1) % (1 << BITS)
        return &self.notes[place]

    cdef put(self, uint64_t key, value):
        if len(self.values) == CAPACITY:
            self.clear()
        self.values.append(value)
        self.find(key)[0] = Note(key, <void*>value)

    cdef clear(self):
        self.notes.assign(1 << BITS, Note(0, NULL))
        self.values = []
