"""Numbers the features of a training corpus, so that training needs no hashing."""
cimport cython

import numpy as np

from ..features.weights import RESERVED_SLOTS


@cython.final
cdef class FeatureIndex:
    """Gives each key a run of slots. With `weights`, their features keep their slots."""

    def __init__(self, weights=None):
        self.n_slots = RESERVED_SLOTS
        if weights is not None:
            self.added, self.added_sizes = weights["keys"].tolist(), weights["sizes"].tolist()
            self.n_slots += int(weights["sizes"].sum())
        self.grow()

    cdef uint32_t add(self, uint64_t key, int size) except 0 nogil:
        """The key's first slot."""
        if self.added.size() == self.capacity:
            with gil:
                self.grow()
        cdef uint32_t* slot = self.table.place(key)
        if slot[0] == 0:
            if self.n_slots >> 31:
                raise MemoryError("the corpus has more than two billion features")
            slot[0] = self.n_slots
            self.n_slots += size
            self.added.push_back(key)
            self.added_sizes.push_back(size)
        return slot[0]

    cdef int grow(self) except -1:
        self.capacity = 2 * self.added.size() + 1024
        self.table = Table(self.capacity)
        cdef size_t i, slot = RESERVED_SLOTS
        for i in range(self.added.size()):
            self.table.place(self.added[i])[0] = slot
            slot += self.added_sizes[i]
        return 0

    @property
    def keys(self):
        return np.frombuffer((<char*>self.added.data())[:8 * self.added.size()], np.uint64)

    @property
    def sizes(self):
        return np.frombuffer((<char*>self.added_sizes.data())[:self.added.size()], np.uint8)
