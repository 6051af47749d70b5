"""A hash table that never changes, and so can give every key a cell of its own.

Keys are grouped by their high half, and each group gets a pilot: a number that steers its keys to
free cells (hash and displace). A lookup is two loads and no branch, half the work of Table's.
A cell keeps 32 bits of its key, so one lookup in some billions finds a key that is not there.
"""
cimport cython
from libcpp.vector cimport vector

from .hashing cimport factor

import numpy as np

from .memory import aligned_zeros

cdef enum:
    MAX_GROUP = 48  # hashes that are not crafted stay far below this
    N_ATTEMPTS = 8
    N_PILOTS = 256  # a pilot is one byte, so that they all stay in the processor's cache


cdef packed struct Entry:
    uint64_t key
    uint32_t value


@cython.final
cdef class FrozenTable:
    def __init__(self, const uint64_t[::1] keys not None, const uint32_t[::1] values not None):
        cdef size_t size = keys.shape[0], i
        if <size_t>values.shape[0] != size or size >> 30:
            raise ValueError(f"{size} keys have {values.shape[0]} values")
        cdef int bits = max(int(size // 3).bit_length(), 1)
        self.cells.last_group = (1 << bits) - 1
        cdef uint32_t[::1] starts = np.zeros((1 << bits) + 2, np.uint32)
        cdef uint8_t[::1] memory = np.empty((size + 1) * sizeof(Entry), np.uint8)
        cdef Entry* grouped = <Entry*>&memory[0]
        cdef uint32_t* place
        cdef bint placed
        with nogil:
            for i in range(size):
                starts[group_of(self.cells, keys[i]) + 2] += 1
            for i in range(1, <size_t>starts.shape[0]):
                starts[i] += starts[i - 1]
            for i in range(size):
                place = &starts[group_of(self.cells, keys[i]) + 1]
                grouped[place[0]] = Entry(keys[i], values[i])
                place[0] += 1
        # No pilot parts two keys that share a cell and their low byte, but another factor does.
        for attempt in range(N_ATTEMPTS):
            self.cells.count = (size + size // 2 + 16) * (2 if attempt else 1)
            self.cells.factor = factor(attempt)
            self.memory = aligned_zeros(self.cells.count + (1 << bits) // 8 + 1, 1, np.uint64)
            self.cells.first = <Cell*><size_t>self.memory.ctypes.data
            self.cells.pilots = <uint8_t*>(self.cells.first + self.cells.count)
            with nogil:
                placed = place_groups(self.cells, grouped, &starts[0], 1 << bits)
            if placed:
                return
        raise ValueError("its keys are not hashes")

    def get(self, uint64_t key):
        return look_up(self.cells, key)


cdef int place_groups(
    Cells cells, Entry* grouped, const uint32_t* starts, size_t n_groups
) except -1 nogil:
    """The largest groups go first, while most cells are free. False if one finds no room."""
    cdef vector[vector[uint32_t]] by_size = vector[vector[uint32_t]](MAX_GROUP + 1)
    cdef vector[uint8_t] taken = vector[uint8_t](cells.count)
    cdef size_t group
    cdef int size, pilot
    for group in range(n_groups):
        if starts[group + 1] - starts[group] > MAX_GROUP:
            return False
        by_size[starts[group + 1] - starts[group]].push_back(group)
    for size in range(MAX_GROUP, 0, -1):
        for group in by_size[size]:
            pilot = place_group(cells, grouped + starts[group], size, taken.data())
            if pilot == N_PILOTS:
                return False
            (<uint8_t*>cells.pilots)[group] = pilot
    return True


cdef int place_group(Cells cells, Entry* group, int size, uint8_t* taken) noexcept nogil:
    cdef uint64_t places[MAX_GROUP]
    cdef int pilot, placed, i
    size = drop_repeats(group, size)
    for pilot in range(N_PILOTS):
        placed = 0
        while placed < size:
            places[placed] = steer(cells, group[placed].key, pilot)
            if taken[places[placed]]:
                break
            taken[places[placed]] = True
            placed += 1
        if placed == size:
            for i in range(size):
                (<Cell*>cells.first)[places[i]] = Cell(<uint32_t>group[i].key, group[i].value)
            return pilot
        for i in range(placed):
            taken[places[i]] = False
    return N_PILOTS


cdef inline int drop_repeats(Entry* group, int size) noexcept nogil:
    """No pilot can part a key from its copy, so the first one stands for both."""
    cdef int kept = 1, i, k
    cdef bint fresh
    for i in range(1, size):
        fresh = True
        for k in range(kept):
            fresh &= group[k].key != group[i].key
        group[kept] = group[i]
        kept += fresh
    return kept
