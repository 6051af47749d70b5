"""A number and a Python object by hash, in bounded memory: when it is full, it starts again."""
cimport cython

cdef enum:
    FIRST_BITS = 10
    CAPACITY = 1 << 17


@cython.final
cdef class Memo:
    def __cinit__(self):
        self.clear()

    cdef put(self, uint64_t key, uint64_t number, value):
        cdef vector[Note] old
        cdef Note note
        if len(self.values) == CAPACITY:
            self.clear()
        if 2 * <size_t>len(self.values) == self.notes.size():
            old.resize(2 * self.notes.size())
            old.swap(self.notes)
            self.shift -= 1
            for note in old:
                if note.value:
                    find(self, note.key)[0] = note
        self.values.append(value)
        find(self, key)[0] = Note(key, number, <void*>value)

    cdef clear(self):
        self.notes.assign(1 << FIRST_BITS, Note(0, 0, NULL))
        self.shift, self.values = 64 - FIRST_BITS, []
