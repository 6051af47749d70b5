"""A number and a Python object by hash, in bounded memory: when it is full, it starts again."""
cimport cython

cdef enum:
    FIRST_BITS = 10
    CAPACITY = 1 << 17


@cython.final
cdef class HashCache:
    def __cinit__(self):
        self.clear()

    cdef put(self, uint64_t key, uint64_t number, value):
        cdef vector[Slot] old
        cdef Slot slot
        if len(self.values) == CAPACITY:
            self.clear()
        if 2 * <size_t>len(self.values) == self.slots.size():
            old.resize(2 * self.slots.size())
            old.swap(self.slots)
            self.shift -= 1
            for slot in old:
                if slot.value:
                    find(self, slot.key)[0] = slot
        self.values.append(value)
        find(self, key)[0] = Slot(key, number, <void*>value)

    cdef clear(self):
        self.slots.assign(1 << FIRST_BITS, Slot(0, 0, NULL))
        self.shift, self.values = 64 - FIRST_BITS, []
