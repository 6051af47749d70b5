"""Scores every label at each position of a line."""
cimport cython
from libc.stdint cimport uint32_t, uint64_t

from ..engine.stage cimport room
from ..features.characters cimport MAX_TEMPLATES, key_of
from ..native.frozen cimport look_up_all
from ..native.simd cimport add_slots, prefetch

from ..learners.weights import expand


@cython.final
cdef class CharacterScorer:
    """`width` is the number of labels, rounded up to a multiple of four."""

    def __init__(self, weights, int width):
        self.templates = CharacterTemplates(weights["templates"])
        self.table, self.matrix = expand(weights, width)
        self.scale, self.dense = weights["scale"], weights["dense"]

    cdef int score(self, Work* work, int first, int count, int16_t* sums) except -1 nogil:
        """Write a row of sums, in steps of `scale`, for each of `count` positions."""
        cdef size_t n_keys = self.templates.n_keys(count), width = self.matrix.shape[1], i
        cdef uint64_t* keys = room(work.keys, n_keys)
        cdef uint32_t* slots = room(work.slots, n_keys)
        cdef const int16_t* matrix = &self.matrix[0, 0]
        self.templates.write_keys(&work.line, first, count, keys)
        look_up_all(self.table.cells, keys, n_keys, slots)
        for i in range(n_keys):
            prefetch(matrix + slots[i] * width)
            prefetch(matrix + (slots[i] + 3) * width)  # its slots may cross a cache line
        cdef int n_uses = self.templates.uses.size(), k
        cdef const uint32_t* columns[MAX_TEMPLATES]
        cdef const int16_t* bases[MAX_TEMPLATES]
        for k in range(n_uses):
            columns[k] = slots + key_of(self.templates.uses[k], count)
            bases[k] = matrix + self.templates.uses[k].slot * width
        add_slots(bases, columns, n_uses, count, width, sums)
        return 0
